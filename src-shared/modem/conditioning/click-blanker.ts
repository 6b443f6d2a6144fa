// A noise blanker. The usual peak of a millisecond is measured as a quartile, before, within and
// after each stretch. What rises far above the highest of the three is a click, and becomes zero.
// The start of a burst is none, since the level stays up after it.
import { dbToPower } from '../../dsp/decibels'
import { conditionKernel as kernel } from '../../dsp/kernels/generated/condition'
import { lowerQuartile, median } from '../../dsp/median'
import { ReusedBuffer } from '../../dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { SlidingBuffer } from '../../dsp/sliding-buffer'

const CELL_SECONDS = 0.001
/** A cell is a multiple of this many frames. */
const CELL_GRAIN = 8
const STRETCH_CELLS = 16
/** Gaussian noise reaches this far above its usual peak in one sample of audio in a thousand, or fewer. */
const THRESHOLD_DB = 6.5
/** A discriminator's own spikes stay below this. The audio receiver needs them to follow the phase. */
const FSK_AUDIO_THRESHOLD_DB = 15
/** A second transmitter can leave one tone 15 dB under another. Unlike clicks, that is there half the time. */
const FREQUENT_LEVEL = { mostRise: dbToPower(18), pastStretches: 8, leastShare: 0.4 }
/** Behind a high-pass, FSK is a train of spikes too, but these go up and down in turn. */
const EDGES = { pastStretches: 8, leastCount: 12, leastPowerShare: 1 / 6, leastGapSeconds: 0.0003 }
const MOST_REPEATED_SIGN_SHARE = 0.1
/** Nor is a spike a click at a level that the audio has lately kept up for a whole stretch. */
const SUSTAINED_FALL_DB = 0.1
/** Fading too can trip the blanker, so a click is counted only from this far above the usual peak. */
const SURE_CLICK_RISE = dbToPower(11)
/** On a strong carrier only some of these would be found, and a limiter does better without the gaps. */
const SMALL_CLICKS = { mostRise: dbToPower(15), pastStretches: 64, leastSteadyShare: 0.07 }
/** The highest power of a swelling cell over its lowest. */
const SWELL_OF_CELL = 2
/** A neighbour on a filter's edge comes and goes with its data. Gaps would spread it into the channel. */
const NEIGHBOUR = { leastOffsetHz: 10_000, leastCoherence: 0.7, pastStretches: 32 }
const RATE_MEMORY_SECONDS = 2

export class ClickBlanker {
  private readonly samples = new SlidingBuffer()
  /** The highest power in each cell. */
  private readonly peaks = new SlidingBuffer()
  private readonly newPeaks = new ReusedBuffer()
  private readonly ranges = new ReusedBuffer()
  private readonly width: number
  private readonly cellLength: number
  private readonly threshold: number
  private doneStretches = 0
  private sustained = 0
  private neighbour = { peak: 0, stretch: -Infinity }
  private largeClickStretch = -Infinity
  private readonly recent = { clicks: 0, gapValues: 0, stretch: 0 }

  constructor(
    private readonly format: SignalFormat,
    private readonly mayBeFskAudio = false,
  ) {
    const grains = Math.max(1, Math.round((CELL_SECONDS * format.rateHz) / CELL_GRAIN))
    this.width = frameWidth(format)
    this.cellLength = grains * CELL_GRAIN * this.width
    this.threshold = dbToPower(mayBeFskAudio ? FSK_AUDIO_THRESHOLD_DB : THRESHOLD_DB)
  }

  /** Over the last few seconds, as is `gapShare`. */
  get clicksPerSecond(): number {
    return this.perSecond(this.recent.clicks)
  }

  /** The share of the time that clicks have taken. */
  get gapShare(): number {
    return this.perSecond(this.recent.gapValues) / this.width / this.format.rateHz
  }

  /** The output trails by up to two stretches, on the same clock. It is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const pastStretches = this.mayBeFskAudio ? EDGES.pastStretches : 0
    this.samples.append(input, this.startOf(this.doneStretches - pastStretches))
    this.measure()
    return this.blankUpTo(Math.floor(this.peaks.end / STRETCH_CELLS) - 1)
  }

  /** The last outputs of a stream that has ended. */
  finish(): Float32Array {
    return this.blankUpTo(Math.ceil(this.samples.end / this.startOf(1)))
  }

  private measure(): void {
    const { samples, peaks, cellLength } = this
    const newPeaks = this.newPeaks.take(Math.floor(samples.end / cellLength) - peaks.end)
    if (newPeaks.length === 0) return
    kernel.begin()
    const samplesAt = kernel.put(samples.view(peaks.end * cellLength, samples.end))
    const peaksAt = kernel.reserve(newPeaks.byteLength)
    const cellBytes = cellLength * Float32Array.BYTES_PER_ELEMENT
    kernel.run.cellPeaks(samplesAt, newPeaks.length, cellBytes, this.width - 1, peaksAt)
    kernel.take(peaksAt, newPeaks)
    peaks.append(newPeaks, (this.doneStretches - FREQUENT_LEVEL.pastStretches) * STRETCH_CELLS)
  }

  private blankUpTo(endStretch: number): Float32Array {
    const first = this.doneStretches
    const ranges = this.rangesOf(first, endStretch)
    const kept = this.mayBeFskAudio ? dbToPower(-SUSTAINED_FALL_DB) : 0
    for (; this.doneStretches < endStretch; this.doneStretches++) {
      const highest = ranges[2 * (this.doneStretches - first)]
      const lowest = ranges[2 * (this.doneStretches - first) + 1]
      this.sustained = Math.max(lowest, kept * this.sustained)
      if (highest > this.threshold * this.sustained) this.blank(this.doneStretches, highest)
    }
    return this.samples.view(this.startOf(first), this.startOf(this.doneStretches))
  }

  /** The highest and the lowest peak of each stretch. A last one that is cut short repeats its last peak. */
  private rangesOf(firstStretch: number, endStretch: number): Float32Array {
    const count = Math.max(0, endStretch - firstStretch)
    const ranges = this.ranges.take(2 * count)
    if (count === 0) return ranges
    const peaks = this.peaks.view(firstStretch * STRETCH_CELLS, endStretch * STRETCH_CELLS)
    const whole = this.newPeaks.take(count * STRETCH_CELLS).fill(peaks.at(-1) ?? 0, peaks.length)
    whole.set(peaks)
    kernel.begin()
    const peaksAt = kernel.put(whole)
    kernel.run.rangesOfSixteen(peaksAt, count, peaksAt)
    kernel.take(peaksAt, ranges)
    return ranges
  }

  private blank(stretch: number, highest: number): void {
    const hasNeighbour = stretch - this.neighbour.stretch <= NEIGHBOUR.pastStretches
    let usual = Math.max(this.sustained, hasNeighbour ? this.neighbour.peak : 0)
    for (const other of [stretch, stretch - 1, stretch + 1]) {
      usual = Math.max(usual, lowerQuartile(this.peaksOf(other)) || 0)
      if (highest <= this.threshold * usual) return
    }
    if (highest < FREQUENT_LEVEL.mostRise * usual && this.isFrequent(stretch, highest)) return
    if (this.mayBeFskAudio && this.areEdges(stretch, highest)) return
    const samples = this.samples.view(this.startOf(stretch), this.startOf(stretch + 2))
    const neighbourPeaks = this.peaksOf(stretch).filter(
      (peak, cell) => peak > this.threshold * usual && this.isNeighbour(this.cellOf(samples, cell)),
    )
    if (neighbourPeaks.length > 0) {
      usual = median(neighbourPeaks)
      this.neighbour = { peak: usual, stretch }
      if (highest <= this.threshold * usual) return
    }
    if (this.areSmall(stretch, highest / usual) && this.isSteady(stretch)) return
    const { recent } = this
    const fading = this.fadingOver(stretch - recent.stretch)
    recent.clicks *= fading
    recent.gapValues *= fading
    recent.stretch = stretch
    this.peaksOf(stretch).forEach((peak, cell) => {
      if (peak > this.threshold * usual) this.blankCell(samples, cell, { usual, peak })
    })
  }

  /** Each click reaches as far as it stays above the usual peak. */
  private blankCell(
    samples: Float32Array,
    cell: number,
    { usual, peak }: { usual: number; peak: number },
  ): void {
    const { width, cellLength, recent } = this
    const powerAt = (at: number) => samples[at] ** 2 + (width === 2 ? samples[at + 1] ** 2 : 0)
    const [first, end] = [cell * cellLength, (cell + 1) * cellLength]
    // A fading carrier swells above the usual peak too, but for whole cells.
    let lowest = Infinity
    for (let at = first; at < end; at += width) {
      const isGap = powerAt(at) === 0
      if (!isGap) lowest = Math.min(lowest, powerAt(at))
    }
    const level = Math.max(usual, SWELL_OF_CELL * lowest || 0)
    for (let at = first; at < end; at += width) {
      if (powerAt(at) <= this.threshold * level) continue
      let from = at
      while (from > 0 && powerAt(from - width) > level) from -= width
      while (at < samples.length && powerAt(at) > level) at += width
      samples.fill(0, from, at)
      if (peak < SURE_CLICK_RISE * usual) continue
      recent.clicks++
      recent.gapValues += at - from
    }
  }

  /** Whether I/Q is one tone beyond the channel, by its correlation from one frame to the next. */
  private isNeighbour(iq: Float32Array): boolean {
    if (this.width === 1) return false
    let [real, imaginary, energy] = [0, 0, iq[0] ** 2 + iq[1] ** 2]
    for (let at = 2; at < iq.length; at += 2) {
      real += iq[at] * iq[at - 2] + iq[at + 1] * iq[at - 1]
      imaginary += iq[at + 1] * iq[at - 2] - iq[at] * iq[at - 1]
      energy += iq[at] ** 2 + iq[at + 1] ** 2
    }
    const hertz = (Math.atan2(imaginary, real) * this.format.rateHz) / (2 * Math.PI)
    const isTone = Math.hypot(real, imaginary) > NEIGHBOUR.leastCoherence * energy
    return isTone && Math.abs(hertz) > NEIGHBOUR.leastOffsetHz
  }

  /** Whether this rise above the usual peak, and those of the last second or so, are all small. */
  private areSmall(stretch: number, rise: number): boolean {
    if (rise >= SMALL_CLICKS.mostRise) this.largeClickStretch = stretch
    return stretch - this.largeClickStretch > SMALL_CLICKS.pastStretches
  }

  /** Whether I/Q keeps away from zero between its clicks, as a strong carrier does and noise does not. */
  private isSteady(stretch: number): boolean {
    if (this.width === 1) return false
    const peaks = this.peaksOf(stretch)
    const first = this.startOf(stretch) + peaks.indexOf(Math.min(...peaks)) * this.cellLength
    const quiet = this.samples.view(first, first + this.cellLength)
    const least = SMALL_CLICKS.leastSteadyShare * Math.min(...peaks)
    for (let at = 0; at < quiet.length; at += 2) {
      if (quiet[at] ** 2 + quiet[at + 1] ** 2 < least) return false
    }
    return true
  }

  private isFrequent(stretch: number, highest: number): boolean {
    const { pastStretches, leastShare } = FREQUENT_LEVEL
    const [from, to] = [stretch - pastStretches, stretch + 2]
    const peaks = this.peaks.view(from * STRETCH_CELLS, to * STRETCH_CELLS)
    let count = 0
    for (const peak of peaks) count += Number(this.threshold * peak > highest)
    return count > leastShare * peaks.length
  }

  private areEdges(stretch: number, highest: number): boolean {
    const from = this.startOf(stretch - EDGES.pastStretches)
    const audio = this.samples.view(from, this.startOf(stretch + 2))
    const least = Math.sqrt(EDGES.leastPowerShare * highest)
    const leastGap = EDGES.leastGapSeconds * this.format.rateHz
    let [count, repeats, sign, lastAt] = [0, 0, 0, -Infinity]
    for (let at = 0; at < audio.length; at++) {
      if (Math.abs(audio[at]) < least) continue
      if (at - lastAt > leastGap) {
        count++
        repeats += Number(Math.sign(audio[at]) === sign)
        sign = Math.sign(audio[at])
      }
      lastAt = at
    }
    return count >= EDGES.leastCount && repeats <= MOST_REPEATED_SIGN_SHARE * count
  }

  private cellOf(samples: Float32Array, cell: number): Float32Array {
    return samples.subarray(cell * this.cellLength, (cell + 1) * this.cellLength)
  }

  private peaksOf(stretch: number): Float32Array {
    return this.peaks.view(stretch * STRETCH_CELLS, (stretch + 1) * STRETCH_CELLS)
  }

  private startOf(stretch: number): number {
    return stretch * STRETCH_CELLS * this.cellLength
  }

  private perSecond(recentCount: number): number {
    const filledShare = 1 - this.fadingOver(this.doneStretches)
    const count = recentCount * this.fadingOver(this.doneStretches - this.recent.stretch)
    return filledShare > 0 ? count / (RATE_MEMORY_SECONDS * filledShare) : 0
  }

  private fadingOver(stretches: number): number {
    const seconds = this.startOf(stretches) / this.width / this.format.rateHz
    return Math.exp(-seconds / RATE_MEMORY_SECONDS)
  }
}
