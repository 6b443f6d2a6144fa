import { fftKernel as kernel } from './kernels/generated/fft'

/** Room for the kernel to reach beyond an array. A whole cache line, so that no block straddles two. */
const MARGIN_BYTES = 64
const LANES = 4
const LEAST_KERNEL_SIZE = LANES * LANES
const twiddlesAtBySize = new Map<number, number>()

/** A forward FFT, on interleaved complex values, without scaling. In place, unless given a `spectrum`. */
export class Fft {
  private readonly twiddlesAt: number
  private readonly kernelSize: number

  constructor(readonly size: number) {
    const bits = Math.log2(size)
    if (!Number.isInteger(bits) || bits < 1) {
      throw new RangeError(`The FFT size must be a power of two, not ${size}`)
    }
    const kernelSize = (this.kernelSize = Math.max(size, LEAST_KERNEL_SIZE))
    this.twiddlesAt = twiddlesAtBySize.get(kernelSize) ?? kernel.keep(twiddlesOf(kernelSize))
    twiddlesAtBySize.set(kernelSize, this.twiddlesAt)
  }

  /** To `hannPowers`, if given, it adds each bin's power under a Hann window of mean 1. */
  transform(values: Float32Array, hannPowers?: Float32Array, spectrum?: Float32Array): void {
    const own = values.subarray(0, 2 * this.size)
    const input = this.size < this.kernelSize ? spreadOut(own) : own
    kernel.begin()
    const valuesAt = reserveWithMargins(input)
    const spareAt = reserveWithMargins(input)
    kernel.putAt(valuesAt, input)
    const spectrumAt = kernel.run.transform(valuesAt, spareAt, this.kernelSize, this.twiddlesAt)
    kernel.take(spectrumAt, spectrum ?? own)
    if (!hannPowers) return
    const powersAt = kernel.put(hannPowers)
    kernel.run.addHannPowers(spectrumAt, this.size, powersAt)
    kernel.take(powersAt, hannPowers)
  }

  /**
   * The inverse FFT of the bins from 1 − size / 2 up to size / 2, each times its gain. `middle` gets as
   * much of the result's middle as it holds. The size must be 16 or more.
   */
  synthesise(band: Float32Array, gains: Float32Array, middle: Float32Array): void {
    kernel.begin()
    const valuesAt = reserveWithMargins(band)
    const spareAt = reserveWithMargins(band)
    kernel.putAt(spareAt, band)
    kernel.run.mirrorBand(spareAt, kernel.put(gains), this.size, valuesAt)
    const resultAt = kernel.run.transform(valuesAt, spareAt, this.size, this.twiddlesAt)
    kernel.take(resultAt + (band.byteLength - middle.byteLength) / 2, middle)
  }
}

/** How far a lone line lies above its strongest bin under a Hann window, from three bins' powers. */
export function hannPeakOffset(below: number, peak: number, above: number): number {
  const [low, middle, high] = [below, peak, above].map(Math.sqrt)
  return (2 * (high - low)) / (low + 2 * middle + high) || 0
}

function reserveWithMargins({ byteLength }: Float32Array): number {
  return kernel.reserve(byteLength + 2 * MARGIN_BYTES) + MARGIN_BYTES
}

/** Laid out as the kernel says. */
function twiddlesOf(size: number): Float32Array {
  const angleOf = (steps: number) => (-2 * Math.PI * steps) / size
  const twiddles = new Float32Array(2 * size)
  for (let k = 0; k < size / LANES; k++) {
    twiddles[2 * k] = Math.cos(angleOf(LANES * k))
    twiddles[2 * k + 1] = Math.sin(angleOf(LANES * k))
    for (let n = 1; n < LANES; n++) {
      const block = (LANES - 1) * Math.floor(k / LANES) + n - 1
      const at = size / 2 + 2 * LANES * block + (k % LANES)
      twiddles[at] = Math.cos(angleOf(n * k))
      twiddles[at + LANES] = Math.sin(angleOf(n * k))
    }
  }
  return twiddles
}

/** With zeros between the values, the spectrum only repeats. */
function spreadOut(values: Float32Array): Float32Array {
  const spread = new Float32Array(2 * LEAST_KERNEL_SIZE)
  const factor = spread.length / values.length
  for (let at = 0; at < values.length; at += 2) spread.set(values.subarray(at, at + 2), at * factor)
  return spread
}
