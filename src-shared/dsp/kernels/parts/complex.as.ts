// Four complex values at once: one vector of real parts, and one of imaginary parts.

export function productReal(aReal: v128, aImaginary: v128, bReal: v128, bImaginary: v128): v128 {
  return f32x4.sub(f32x4.mul(aReal, bReal), f32x4.mul(aImaginary, bImaginary))
}

export function productImaginary(
  aReal: v128,
  aImaginary: v128,
  bReal: v128,
  bImaginary: v128,
): v128 {
  return f32x4.add(f32x4.mul(aReal, bImaginary), f32x4.mul(aImaginary, bReal))
}

export function power(real: v128, imaginary: v128): v128 {
  return f32x4.add(f32x4.mul(real, real), f32x4.mul(imaginary, imaginary))
}
