/** A forward radix-2 FFT, in place on interleaved complex values, without scaling. */
export class Fft {
  private readonly twiddles: Float64Array
  private readonly reversed: Uint32Array

  constructor(readonly size: number) {
    const bits = Math.log2(size)
    if (!Number.isInteger(bits) || bits < 1) {
      throw new RangeError(`The FFT size must be a power of two, not ${size}`)
    }
    this.twiddles = new Float64Array(size)
    for (let k = 0; k < size / 2; k++) {
      this.twiddles[2 * k] = Math.cos((2 * Math.PI * k) / size)
      this.twiddles[2 * k + 1] = -Math.sin((2 * Math.PI * k) / size)
    }
    this.reversed = new Uint32Array(size)
    for (let n = 1; n < size; n++) {
      this.reversed[n] = (this.reversed[n >> 1] >> 1) | ((n & 1) << (bits - 1))
    }
  }

  transform(values: Float32Array): void {
    this.reorder(values)
    const { size, twiddles } = this
    for (let span = 2; span <= size; span *= 2) {
      const stride = size / span
      for (let start = 0; start < 2 * size; start += 2 * span) {
        for (let k = 0; k < span; k += 2) {
          const upper = start + k
          const lower = upper + span
          const cos = twiddles[k * stride]
          const sin = twiddles[k * stride + 1]
          const real = values[lower] * cos - values[lower + 1] * sin
          const imaginary = values[lower] * sin + values[lower + 1] * cos
          values[lower] = values[upper] - real
          values[lower + 1] = values[upper + 1] - imaginary
          values[upper] += real
          values[upper + 1] += imaginary
        }
      }
    }
  }

  private reorder(values: Float32Array): void {
    for (let n = 0; n < this.size; n++) {
      const here = 2 * n
      const there = 2 * this.reversed[n]
      if (there <= here) continue
      const real = values[here]
      const imaginary = values[here + 1]
      values[here] = values[there]
      values[here + 1] = values[there + 1]
      values[there] = real
      values[there + 1] = imaginary
    }
  }
}
