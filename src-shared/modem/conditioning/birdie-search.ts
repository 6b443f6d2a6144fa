// What tells a birdie from a line of the wanted signal: it never pauses, it is not keyed, and it
// beats with the signal, so that the power is calmer without it.
import { Fft, hannPeakOffset } from '../../dsp/fft'
import { median } from '../../dsp/median'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { sum } from '../../dsp/sum'
import { measureLine, subtractLine, type Phasor, type SteadyLine } from './steady-line'

/** Where a line does harm. Below this band of audio lie a discriminator's constant and drift. */
const BANDS_HZ = { audio: [90, 4000], iq: [-9000, 9000] }
/** A line counts with its least power in so many looks. */
export const LOOKS = 3
/** A bin of noise is so far over the mean in all three looks once in 400 times. */
const LEAST_BIN_RATIO = 2
/** Of the power in the band, in one bin. A weaker line is harmless. */
const LEAST_POWER_SHARE = { audio: 0.02, iq: 0.05 }
/** The strongest line may be the signal's own. */
const MOST_SUSPECTS = 2
const LEAST_COHERENCE = 0.7
/** A pause leaves less than this of the amplitude, in two cells together. */
const PAUSE_SHARE = 0.5
/** Of the beat that an unrelated carrier would cause. A line of the signal itself causes less. */
const LEAST_BEAT_SHARE = 0.75
const BARE_LINE_SHARE = 0.999
/** Of the line's power. A tone that is on half the time has as much again in its sidebands. */
const MOST_KEYED_SHARE = 0.3
/** Beat and keying are measured in at most about so many frames. */
const MOST_JUDGED_FRAMES = 15_000
const SPARED_SHARE = 0.004
/** The variance of the power of audio, over its mean squared: 2 for noise, under 1 for a signal. */
const MOST_SIGNAL_UNREST = 1.3

/** A line that a wanted signal may hold for long. There a birdie counts only beside another signal. */
export interface SparedTone {
  frequencyHz: number
  /** How far to either side it may lie, over its frequency. Unless given, as far as a tone's own error. */
  share?: number
}

export class BirdieSearch {
  private readonly fft: Fft
  private readonly spectrum: Float32Array
  /** The latest first. */
  private readonly looks: Float32Array[]
  private readonly copy: Float32Array

  constructor(
    private readonly format: SignalFormat,
    private readonly cellLength: number,
    private readonly spared: readonly SparedTone[],
  ) {
    this.fft = new Fft(2 ** Math.round(Math.log2(cellLength / frameWidth(format))))
    this.spectrum = new Float32Array(2 * this.fft.size)
    this.looks = Array.from({ length: LOOKS }, () => new Float32Array(this.fft.size))
    this.copy = new Float32Array(cellLength)
  }

  /** Takes the spectrum of the start of at least two cells. */
  look(samples: Float32Array): void {
    const { spectrum, fft, looks } = this
    if (this.format.kind === 'iq') spectrum.set(samples.subarray(0, spectrum.length))
    else {
      spectrum.fill(0)
      for (let n = 0; n < fft.size; n++) spectrum[2 * n] = samples[n]
    }
    looks.unshift(...looks.splice(-1))
    fft.transform(spectrum, looks[0].fill(0))
  }

  /** A line of the last looks that is a birdie through all of these whole cells. */
  find(samples: Float32Array): SteadyLine | undefined {
    const { cellLength } = this
    const suspects = this.suspects()
    // Two spared lines are a square wave's, which an echo can make look unrelated.
    if (suspects.filter((hertz) => this.isSpared(hertz)).length > 1) return undefined
    for (const roughHz of suspects) {
      const cells = Array.from({ length: samples.length / cellLength }, (_, cell) =>
        samples.subarray(cell * cellLength, (cell + 1) * cellLength),
      )
      const line = this.follow(cells, roughHz)
      if (!line) continue
      const stride = Math.ceil(samples.length / frameWidth(this.format) / MOST_JUDGED_FRAMES)
      const judged = cells.filter((_, cell) => cell % stride === 0)
      if (this.beats(judged, line.frequencyHz) && !this.isKeyed(judged, line)) return line
    }
    return undefined
  }

  private suspects(): number[] {
    const [latest, before, first] = this.looks
    const { kind, rateHz } = this.format
    const { size } = this.fft
    const [from, to] = BANDS_HZ[kind].map((hertz) =>
      Math.round(size * Math.max(-0.5, Math.min(0.5, hertz / rateHz))),
    )
    const mask = size - 1
    const at = (bin: number) => Math.min(latest[bin & mask], before[bin & mask], first[bin & mask])
    let total = 0
    for (let bin = from; bin < to; bin++) total += latest[bin & mask]
    const least = total * Math.max(LEAST_POWER_SHARE[kind], LEAST_BIN_RATIO / (to - from))
    const peaks: number[] = []
    for (let bin = from; bin < to; bin++) {
      if (latest[bin & mask] <= least) continue
      const power = at(bin)
      if (power > least && power > at(bin - 1) && power >= at(bin + 1)) peaks.push(bin)
    }
    return peaks
      .sort((a, b) => at(b) - at(a))
      .slice(0, MOST_SUSPECTS)
      .map((bin) => ((bin + hannPeakOffset(at(bin - 1), at(bin), at(bin + 1))) * rateHz) / size)
  }

  /** The line, if its phase runs on from cell to cell and it never pauses. */
  private follow(cells: Float32Array[], roughHz: number): SteadyLine | undefined {
    const { format, cellLength } = this
    const lines = cells.map((cell) => measureLine(cell, format, roughHz))
    const radPerHz = (2 * Math.PI * cellLength) / frameWidth(format) / format.rateHz
    const slipsRad = lines
      .slice(1)
      .map(({ phaseRad }, n) => phaseRad - lines[n].phaseRad - radPerHz * roughHz)
    const [cos, sin] = [sum(slipsRad.map(Math.cos)), sum(slipsRad.map(Math.sin))]
    if (Math.hypot(cos, sin) < LEAST_COHERENCE * slipsRad.length) return undefined
    const meanSlipRad = Math.atan2(sin, cos)
    const pairs = slipsRad.map((slipRad, n) => {
      const [a, b] = [lines[n].amplitude, lines[n + 1].amplitude]
      return Math.sqrt(a * a + b * b + 2 * a * b * Math.cos(slipRad - meanSlipRad)) / 2
    })
    const amplitude = median(pairs)
    if (!(Math.min(...pairs) > PAUSE_SHARE * amplitude)) return undefined
    return { frequencyHz: roughHz + meanSlipRad / radPerHz, amplitude }
  }

  /**
   * An unrelated line of power L beside a rest of power R adds 2·L·R to the variance of the power of
   * I/Q, and 4·L·R + L²/2 to that of audio.
   */
  private beats(cells: Float32Array[], hertz: number): boolean {
    const { copy, format } = this
    const width = frameWidth(format)
    const totals = { added: 0, expected: 0, line: 0, all: 0, restVariance: 0, restSquare: 0 }
    for (const cell of cells) {
      const line = this.copyWithoutLine(cell, hertz)
      const [whole, rest] = [powerOf(cell, width), powerOf(copy, width)]
      const linePower = (width * line.amplitude ** 2) / 2
      totals.added += whole.variance - rest.variance - (width === 1 ? linePower ** 2 / 2 : 0)
      totals.expected += (4 / width) * linePower * rest.mean
      totals.line += linePower
      totals.all += whole.mean
      totals.restVariance += rest.variance
      totals.restSquare += rest.mean ** 2
    }
    const hasOtherSignal = totals.restVariance < MOST_SIGNAL_UNREST * totals.restSquare
    if (this.isSpared(hertz) && !hasOtherSignal) return false
    const isBare = totals.line > BARE_LINE_SHARE * totals.all
    return isBare || totals.added > LEAST_BEAT_SHARE * totals.expected
  }

  /**
   * With a whole modulation index, each tone of FSK makes a line in I/Q. Its keying puts sidebands
   * about it, which show as a line of twice the phase in the square of the rest.
   */
  private isKeyed(cells: Float32Array[], { frequencyHz, amplitude }: SteadyLine): boolean {
    const { copy, format } = this
    if (format.kind === 'audio') return false
    const sidebandPowers = cells.map((cell) => {
      const { phaseRad } = this.copyWithoutLine(cell, frequencyHz)
      for (let at = 0; at < copy.length; at += 2) {
        const i = copy[at]
        copy[at] = i * i - copy[at + 1] * copy[at + 1]
        copy[at + 1] *= 2 * i
      }
      const square = measureLine(copy, format, 2 * frequencyHz)
      return square.amplitude * Math.cos(square.phaseRad - 2 * phaseRad)
    })
    // Beside a strong neighbour the cells scatter too much to rule keying out.
    const mean = sum(sidebandPowers) / cells.length
    const standardError = Math.hypot(...sidebandPowers.map((power) => power - mean)) / cells.length
    return Math.max(mean, 0) + 2 * standardError > MOST_KEYED_SHARE * amplitude ** 2
  }

  private copyWithoutLine(cell: Float32Array, hertz: number): Phasor {
    const line = measureLine(cell, this.format, hertz)
    this.copy.set(cell)
    subtractLine(this.copy, this.format, hertz, line)
    return line
  }

  private isSpared(hertz: number): boolean {
    return this.spared.some(
      ({ frequencyHz, share = SPARED_SHARE }) =>
        Math.abs(hertz - frequencyHz) < share * frequencyHz,
    )
  }
}

/** Of |x|². */
function powerOf(samples: Float32Array, width: number): { mean: number; variance: number } {
  let total = 0
  let squares = 0
  for (let at = 0; at < samples.length; at += width) {
    const power = samples[at] * samples[at] + (width === 2 ? samples[at + 1] * samples[at + 1] : 0)
    total += power
    squares += power * power
  }
  const mean = (width * total) / samples.length
  return { mean, variance: (width * squares) / samples.length - mean * mean }
}
