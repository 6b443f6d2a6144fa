// The frequency response of an audio path, by the cross-spectrum of what was heard and what was
// decided: H(f) = Σ Y·X* / Σ |X|², X and Y being the two behind the same band-pass.

/** An octave apart, as shares of the symbol rate. Upwards. */
const BANDS = [1 / 160, 1 / 80, 1 / 40, 1 / 20, 1 / 10, 1 / 5, 2 / 5]
/** Each of the band-pass's two poles is this wide, over its frequency. */
const POLE_WIDTH = 0.3
const LEAST_CYCLES = 3
/** Of the power that random symbols put into a band. With less, its gain is not known. */
const LEAST_POWER_SHARE = 0.1
const MOST_SYMBOLS = 1200

/** The gain over that of the strongest band, from the lowest frequency up. */
export type PathResponse = { hertz: number; gain: number }[]

/** Both series have a value for each symbol, and `heard` has been emphasised from `emphasisHz` up. */
export function measureResponse(
  heard: Float32Array,
  sent: Float32Array,
  { symbolRateHz, emphasisHz }: { symbolRateHz: number; emphasisHz: number },
): PathResponse {
  const count = Math.min(MOST_SYMBOLS, sent.length)
  const bands = BANDS.filter((share) => share * count >= LEAST_CYCLES).flatMap((share) => {
    const gain = bandGain(heard, sent.subarray(0, count), 2 * Math.PI * share)
    const hertz = share * symbolRateHz
    return gain === undefined ? [] : { hertz, gain: gain / Math.hypot(1, hertz / emphasisHz) }
  })
  const strongest = Math.max(Number.MIN_VALUE, ...bands.map(({ gain }) => gain))
  return bands.map(({ hertz, gain }) => ({ hertz, gain: gain / strongest }))
}

function bandGain(heard: Float32Array, sent: Float32Array, radians: number): number | undefined {
  const x = new BandPass(radians)
  const y = new BandPass(radians)
  let real = 0
  let imaginary = 0
  let power = 0
  let sentPower = 0
  for (let n = 1; n < sent.length; n++) {
    // Differences, so that the skirts let no offset in.
    x.add(sent[n] - sent[n - 1])
    y.add(heard[n] - heard[n - 1])
    real += y.real * x.real + y.imaginary * x.imaginary
    imaginary += y.imaginary * x.real - y.real * x.imaginary
    power += x.real * x.real + x.imaginary * x.imaginary
    sentPower += sent[n] * sent[n]
  }
  const usualPower = (sentPower * (2 * Math.sin(radians / 2)) ** 2) / (4 * x.damping ** 3)
  return power > LEAST_POWER_SHARE * usualPower ? Math.hypot(real, imaginary) / power : undefined
}

/** Two equal complex poles. */
class BandPass {
  real = 0
  imaginary = 0
  readonly damping: number
  private innerReal = 0
  private innerImaginary = 0
  private readonly cos: number
  private readonly sin: number

  constructor(radians: number) {
    const radius = Math.exp(-POLE_WIDTH * Math.min(1, radians))
    this.damping = 1 - radius
    this.cos = radius * Math.cos(radians)
    this.sin = radius * Math.sin(radians)
  }

  add(value: number): void {
    const { cos, sin, innerReal, innerImaginary, real, imaginary } = this
    this.innerReal = innerReal * cos - innerImaginary * sin + value
    this.innerImaginary = innerReal * sin + innerImaginary * cos
    this.real = real * cos - imaginary * sin + this.innerReal
    this.imaginary = real * sin + imaginary * cos + this.innerImaginary
  }
}
