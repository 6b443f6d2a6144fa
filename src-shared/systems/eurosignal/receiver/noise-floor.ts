import { median } from '../../../dsp/median'
import { ToneCorrelator } from '../../../dsp/tone-correlator'
import { TONES } from '../tone-plan'
import { BLOCK_LENGTH, DIGIT_BLOCKS, WORK_RATE_HZ } from './timing'

const WINDOW_LENGTH = DIGIT_BLOCKS * BLOCK_LENGTH
/** Hann, scaled to pass as much noise as a digit's matched filter, with far less leakage. */
const WINDOW = Float32Array.from(
  { length: WINDOW_LENGTH },
  (_, n) => Math.sqrt(8 / 3) * Math.sin((Math.PI * (n + 0.5)) / WINDOW_LENGTH) ** 2,
)
const HALF_COUNT = Math.floor(TONES.length / 2)
/** Tones from the middle of the upper half to the middle of the lower one. */
const HALF_DISTANCE = TONES.length - HALF_COUNT
/** In white noise the two halves differ by up to this, as a natural logarithm. */
const CHANCE_TILT = 0.45
/** A filter this far above the rest holds a steady line, such as a harmonic of the mains. */
const LINE_RATIO = 3
const LEAST_WINDOWS_FOR_LINE = 4

export interface NoiseFloor {
  /** The energy that noise gives in a digit's filter, in the middle of the band. */
  common: number
  /** The same for each tone, with the noise's colour and any steady lines. */
  byTone: number[]
}

/** Measures the noise within one message, in the filters whose tone is not being sent. */
export class NoiseMeter {
  private readonly correlator = new ToneCorrelator(WORK_RATE_HZ)

  /** Each window is one digit long; `tone` is the one that it holds. */
  measure(
    samples: Float32Array,
    frequenciesHz: number[],
    windows: { startBlock: number; tone: number }[],
  ): NoiseFloor {
    const starts = windows.map(({ startBlock }) => startBlock * BLOCK_LENGTH)
    this.correlator.tune(frequenciesHz)
    this.correlator.measureWindows(samples, starts, WINDOW)

    const counts = TONES.map(() => 0)
    const sums = TONES.map(() => 0)
    windows.forEach(({ tone: sent }, index) => {
      for (let tone = 0; tone < TONES.length; tone++) {
        if (tone === sent) continue
        sums[tone] += this.correlator.energy(tone, index * DIGIT_BLOCKS, (index + 1) * DIGIT_BLOCKS)
        counts[tone]++
      }
    })
    return fitFloor(
      sums.map((sum, tone) => sum / Math.max(1, counts[tone])),
      counts,
    )
  }
}

/** Each filter has too few windows to stand alone, so they share a level and a tilt. */
function fitFloor(means: number[], counts: number[]): NoiseFloor {
  const tilt = Math.log(median(means.slice(-HALF_COUNT)) / median(means.slice(0, HALF_COUNT)))
  const isColoured = Number.isFinite(tilt) && Math.abs(tilt) > CHANCE_TILT
  const slope = isColoured ? tilt / HALF_DISTANCE : 0
  const shape = means.map((_, tone) => Math.exp(slope * (tone - HALF_COUNT)))
  const levelled = means.map((mean, tone) => mean / shape[tone])
  const lineLevel = LINE_RATIO * median(levelled)

  let sum = 0
  let count = 0
  levelled.forEach((level, tone) => {
    if (level > lineLevel) return
    sum += level * counts[tone]
    count += counts[tone]
  })
  const common = sum / Math.max(1, count)
  const isLine = (tone: number) =>
    levelled[tone] > lineLevel && counts[tone] >= LEAST_WINDOWS_FOR_LINE
  return { common, byTone: means.map((mean, tone) => (isLine(tone) ? mean : common * shape[tone])) }
}
