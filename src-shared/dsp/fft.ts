import { fftKernel as kernel } from './kernels/generated/fft'

/** Room around an array, for the kernel to reach one vector beyond it. */
const MARGIN_BYTES = 16
const twiddlesAtBySize = new Map<number, number>()

/** A forward FFT, on interleaved complex values, without scaling. In place, unless given a `spectrum`. */
export class Fft {
  private readonly twiddlesAt: number

  constructor(readonly size: number) {
    const bits = Math.log2(size)
    if (!Number.isInteger(bits) || bits < 1) {
      throw new RangeError(`The FFT size must be a power of two, not ${size}`)
    }
    this.twiddlesAt = twiddlesAtBySize.get(size) ?? kernel.keep(twiddlesOf(size))
    twiddlesAtBySize.set(size, this.twiddlesAt)
  }

  /** To `hannPowers`, if given, it adds each bin's power under a Hann window of mean 1. */
  transform(values: Float32Array, hannPowers?: Float32Array, spectrum?: Float32Array): void {
    const own = values.subarray(0, 2 * this.size)
    kernel.begin()
    const [valuesAt, spareAt] = [reserveWithMargins(own), reserveWithMargins(own)]
    kernel.putAt(valuesAt, own)
    const spectrumAt = kernel.run.transform(valuesAt, spareAt, this.size, this.twiddlesAt)
    kernel.take(spectrumAt, spectrum ?? own)
    if (!hannPowers) return
    const powersAt = kernel.put(hannPowers)
    kernel.run.addHannPowers(spectrumAt, this.size, powersAt)
    kernel.take(powersAt, hannPowers)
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

function twiddlesOf(size: number): Float32Array {
  return new Float32Array(2 * Math.ceil(0.75 * size)).map((_, index) => {
    const angle = (-2 * Math.PI * (index >> 1)) / size
    return index % 2 === 0 ? Math.cos(angle) : Math.sin(angle)
  })
}
