// Which line of a spectrum is the carrier of AM, and not a birdie or an SDR's spike: the one whose
// sidebands mirror each other. For a carrier C, X(+f)·X(−f) has the phase of C² at every tone f.
import { Fft, hannPeakOffset } from '../../../dsp/fft'
import { TONES } from '../tone-plan'

const SEARCH_HZ = 3000
/** The tones, with room for a tape that runs fast or slow. */
const SIDEBAND_HZ = [0.9 * TONES[TONES.length - 1].frequencyHz, 1.1 * TONES[0].frequencyHz]
/** Over the noise, for a line to be a rival of the strongest. */
const LEAST_LINE_RATIO = 25
/** From here, the signal is above all the noise of the band, so that its envelope is of use. */
const STRONG_LINE_RATIO = 2000
const MOST_LINES = 3
/** Peaks within so many bins are one line, also from one spectrum to the next. */
const LINE_BINS = 3
/** What a line keeps of its score from one spectrum to the next. */
const SCORE_MEMORY = 0.8
const NOISE_BIN_STEP = 16
/** Of noise power. The geometric mean takes little notice of a few strong lines. */
const MEAN_OVER_GEOMETRIC_MEAN = 1.78

export const SPECTRUM_FRAMES = 4096
const HANN = Float32Array.from(
  { length: SPECTRUM_FRAMES },
  (_, n) => Math.sin((Math.PI * n) / SPECTRUM_FRAMES) ** 2,
)
const spectrum = new Float32Array(2 * SPECTRUM_FRAMES)
const indexOf = (bin: number) => 2 * (bin & (SPECTRUM_FRAMES - 1))
const powerAt = (bin: number) => spectrum[indexOf(bin)] ** 2 + spectrum[indexOf(bin) + 1] ** 2

export class CarrierPicker {
  private readonly fft = new Fft(SPECTRUM_FRAMES)
  private readonly binHz: number
  private lines: { bin: number; score: number }[] = []

  constructor(rateHz: number) {
    this.binHz = rateHz / SPECTRUM_FRAMES
  }

  /** Takes `SPECTRUM_FRAMES` of I/Q. `strongerHz` is a line that outdoes the carrier. */
  pick(iq: Float32Array): { carrierHz: number; strongerHz?: number; isStrong: boolean } {
    for (let n = 0; n < SPECTRUM_FRAMES; n++) {
      const gain = HANN[n]
      spectrum[2 * n] = gain * iq[2 * n]
      spectrum[2 * n + 1] = gain * iq[2 * n + 1]
    }
    this.fft.transform(spectrum)
    const { bins, noise } = this.strongestLines()
    this.lines = bins.map((bin) => {
      const before = this.lines.find((line) => Math.abs(line.bin - bin) <= LINE_BINS)?.score ?? 0
      return { bin, score: SCORE_MEMORY * before + this.symmetryAround(bin) }
    })
    const { bin } = this.lines.reduce((best, line) => (line.score > best.score ? line : best))
    const strongerHz = bin === bins[0] ? undefined : this.exactHz(bins[0])
    return {
      carrierHz: this.exactHz(bin),
      strongerHz,
      isStrong: powerAt(bin) > STRONG_LINE_RATIO * noise,
    }
  }

  /** At least one, the strongest first. */
  private strongestLines(): { bins: number[]; noise: number } {
    const reach = Math.round(SEARCH_HZ / this.binHz)
    let logSum = 0
    for (let bin = -reach; bin <= reach; bin += NOISE_BIN_STEP) logSum += Math.log(powerAt(bin))
    const noise = MEAN_OVER_GEOMETRIC_MEAN * Math.exp((NOISE_BIN_STEP * logSum) / (2 * reach))
    const peaks: { bin: number; power: number }[] = []
    let strongest = { bin: 0, power: 0 }
    for (let bin = -reach; bin <= reach; bin++) {
      const power = powerAt(bin)
      if (power > strongest.power) strongest = { bin, power }
      const isLine = power > LEAST_LINE_RATIO * noise
      if (isLine && power > powerAt(bin - 1) && power >= powerAt(bin + 1))
        peaks.push({ bin, power })
    }
    const bins = [strongest.bin]
    for (const { bin } of peaks.sort((a, b) => b.power - a.power)) {
      if (bins.length === MOST_LINES) break
      if (bins.every((other) => Math.abs(other - bin) > LINE_BINS)) bins.push(bin)
    }
    return { bins, noise }
  }

  private symmetryAround(bin: number): number {
    const [first, last] = SIDEBAND_HZ.map((hertz) => Math.round(hertz / this.binHz))
    let real = 0
    let imaginary = 0
    for (let distance = first; distance <= last; distance++) {
      const [above, below] = [indexOf(bin + distance), indexOf(bin - distance)]
      const ratio = powerAt(bin + distance) / powerAt(bin - distance)
      // A lone line opposite mere noise must not count.
      const weight = Math.sqrt(Math.min(ratio, 1 / ratio)) || 0
      real +=
        weight * (spectrum[above] * spectrum[below] - spectrum[above + 1] * spectrum[below + 1])
      imaginary +=
        weight * (spectrum[above] * spectrum[below + 1] + spectrum[above + 1] * spectrum[below])
    }
    const carrierRad = Math.atan2(spectrum[indexOf(bin) + 1], spectrum[indexOf(bin)])
    return real * Math.cos(2 * carrierRad) + imaginary * Math.sin(2 * carrierRad)
  }

  private exactHz(bin: number): number {
    return (bin + hannPeakOffset(powerAt(bin - 1), powerAt(bin), powerAt(bin + 1))) * this.binHz
  }
}
