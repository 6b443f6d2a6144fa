// What tells a birdie from a line of the wanted signal: it never pauses, it is where no system puts
// a lasting tone, and in I/Q it beats with the signal, so that the envelope is calmer without it.
import { Fft, hannPeakOffset } from '../../dsp/fft'
import { median } from '../../dsp/median'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { sum } from '../../dsp/sum'
import { LEAST_PRESENT_SHARE, measureLine, subtractLine } from './steady-line'

/** Where a line does harm. Below this band of audio lie a discriminator's constant and drift. */
const BANDS_HZ = { audio: [90, 4000], iq: [-9000, 9000] }
/** A weaker line, of the power in that band, is harmless, and may be one of ERMES's levels. */
const LEAST_POWER_SHARE = 0.1
/** Over the bins beside it. */
const LEAST_PROMINENCE = 8
const BESIDE_BINS = [-6, -5, -4, -3, 3, 4, 5, 6]
const SPARED_SHARE = 0.004
const LEAST_COHERENCE = 0.85
/** Of the beat that an unrelated carrier would cause. A line of the signal itself causes less. */
const LEAST_BEAT_SHARE = 0.75
const BARE_LINE_SHARE = 0.999

/** A tone that a wanted signal may hold for long. */
export interface SparedTone {
  frequencyHz: number
  /** How far to either side it may lie, over its frequency. Unless given, as far as a tone's own error. */
  share?: number
}

export class BirdieSearch {
  private readonly fft: Fft
  private readonly spectrum: Float32Array
  private powers: Float32Array
  private earlierPowers: Float32Array
  private readonly copy: Float32Array

  constructor(
    private readonly format: SignalFormat,
    private readonly cellLength: number,
    private readonly spared: readonly SparedTone[],
  ) {
    this.fft = new Fft(2 ** Math.round(Math.log2(cellLength / frameWidth(format))))
    this.spectrum = new Float32Array(2 * this.fft.size)
    this.powers = new Float32Array(this.fft.size)
    this.earlierPowers = new Float32Array(this.fft.size)
    this.copy = new Float32Array(cellLength)
  }

  /** Takes the spectrum of the start of at least two cells. */
  look(samples: Float32Array): void {
    const { spectrum, fft } = this
    if (this.format.kind === 'iq') spectrum.set(samples.subarray(0, spectrum.length))
    else {
      spectrum.fill(0)
      for (let n = 0; n < fft.size; n++) spectrum[2 * n] = samples[n]
    }
    ;[this.powers, this.earlierPowers] = [this.earlierPowers.fill(0), this.powers]
    fft.transform(spectrum, this.powers)
  }

  /** The frequency of the strongest line that was in both of the last two looks. */
  suspect(): number | undefined {
    const { powers, earlierPowers } = this
    const { kind, rateHz } = this.format
    const { size } = this.fft
    const [first, last] = BANDS_HZ[kind].map((hertz) =>
      Math.round(size * Math.max(-0.5, Math.min(0.5, hertz / rateHz))),
    )
    const at = (bin: number) => Math.min(powers[bin & (size - 1)], earlierPowers[bin & (size - 1)])
    let [peak, highest, total] = [first, 0, 0]
    for (let bin = first; bin < last; bin++) {
      const power = at(bin)
      total += powers[bin & (size - 1)]
      if (power <= highest) continue
      highest = power
      peak = bin
    }
    const [below, above] = [at(peak - 1), at(peak + 1)]
    if (below + highest + above <= LEAST_POWER_SHARE * total) return undefined
    if (highest < LEAST_PROMINENCE * median(BESIDE_BINS.map((n) => at(peak + n)))) return undefined
    const hertz = ((peak + hannPeakOffset(below, highest, above)) * rateHz) / size
    return this.isSpared(hertz) ? undefined : hertz
  }

  /** The line's exact frequency, if it is a birdie through all of these whole cells. */
  confirm(samples: Float32Array, roughHz: number): number | undefined {
    const { format, cellLength } = this
    const cells = Array.from({ length: samples.length / cellLength }, (_, cell) =>
      samples.subarray(cell * cellLength, (cell + 1) * cellLength),
    )
    const lines = cells.map((cell) => measureLine(cell, format, roughHz))
    const amplitudes = lines.map(({ amplitude }) => amplitude)
    if (Math.min(...amplitudes) <= LEAST_PRESENT_SHARE * median(amplitudes)) return undefined

    const radPerHz = (2 * Math.PI * cellLength) / frameWidth(format) / format.rateHz
    const slipsRad = lines
      .slice(1)
      .map(({ phaseRad }, n) => phaseRad - lines[n].phaseRad - radPerHz * roughHz)
    const [cos, sin] = [sum(slipsRad.map(Math.cos)), sum(slipsRad.map(Math.sin))]
    if (Math.hypot(cos, sin) < LEAST_COHERENCE * slipsRad.length) return undefined
    const hertz = roughHz + Math.atan2(sin, cos) / radPerHz
    if (this.isSpared(hertz)) return undefined
    return format.kind === 'audio' || this.beats(cells, hertz) ? hertz : undefined
  }

  /** An unrelated line of power L beside a rest of power R adds 2·L·R to the variance of |x|². */
  private beats(cells: Float32Array[], hertz: number): boolean {
    const { copy, format } = this
    let [added, expected, linePower, allPower] = [0, 0, 0, 0]
    for (const cell of cells) {
      const line = measureLine(cell, format, hertz)
      copy.set(cell)
      subtractLine(copy, format, hertz, line)
      const [whole, rest] = [envelopeOf(cell), envelopeOf(copy)]
      added += whole.variance - rest.variance
      expected += 2 * line.amplitude ** 2 * rest.mean
      linePower += line.amplitude ** 2
      allPower += whole.mean
    }
    return added > LEAST_BEAT_SHARE * expected || linePower > BARE_LINE_SHARE * allPower
  }

  private isSpared(hertz: number): boolean {
    return this.spared.some(
      ({ frequencyHz, share = SPARED_SHARE }) =>
        Math.abs(hertz - frequencyHz) < share * frequencyHz,
    )
  }
}

/** Of |x|². */
function envelopeOf(iq: Float32Array): { mean: number; variance: number } {
  let total = 0
  let squares = 0
  for (let at = 0; at < iq.length; at += 2) {
    const power = iq[at] * iq[at] + iq[at + 1] * iq[at + 1]
    total += power
    squares += power * power
  }
  const mean = (2 * total) / iq.length
  return { mean, variance: (2 * squares) / iq.length - mean * mean }
}
