import { powerToDb } from '../dsp/decibels'
import { sanitiseKernel } from '../dsp/kernels/generated/sanitise'
import { ReusedBuffer } from '../dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '../dsp/signal'
import type { Diagnosis } from './receiver'

/** Float files may be scaled like 32-bit integers; anything larger is damage. */
const LARGEST_VALUE = 2 ** 32
const MEMORY_SECONDS = 5
const LOW_PEAK_DB = -60
/** A clean tone that just reaches full scale spends 8 % of its time there. */
const CLIPPED_SHARE = 0.1
/** Samples well past full scale show that it is no limit of this input. */
const HIGHEST_CLIPPED_PEAK = 1.01
const LANES = 4
/** The kernel takes so many at a time. */
const GROUP_VALUES = 32

/** Replaces unusable samples by silence, and watches the level of the last few seconds. */
export class InputHealth {
  seconds = 0
  private readonly clean = new ReusedBuffer()
  private readonly lanes = new Float32Array(3 * LANES)
  private readonly padding = new Float32Array(GROUP_VALUES)
  private current = emptyTally()
  private previous = emptyTally()

  constructor(private readonly format: SignalFormat) {}

  /** The result is valid until the next call. */
  process(samples: Float32Array): Float32Array {
    const kernel = sanitiseKernel
    kernel.begin()
    const valuesAt = kernel.reserve(samples.byteLength + this.padding.byteLength)
    kernel.putAt(valuesAt, samples)
    kernel.putAt(valuesAt + samples.byteLength, this.padding)
    const resultAt = kernel.reserve(this.lanes.byteLength)
    kernel.run.sanitise(valuesAt, samples.length, LARGEST_VALUE, resultAt)
    kernel.take(resultAt, this.lanes)

    const badCount = this.tally(samples.length)
    if (badCount === 0) return samples
    const clean = this.clean.take(samples.length)
    kernel.take(valuesAt, clean)
    return clean
  }

  diagnose(): Diagnosis[] {
    const { current, previous } = this
    const values = current.values + previous.values
    const peak = Math.max(current.peak, previous.peak)
    const peakDb = powerToDb(peak * peak)
    const clippedShare = (current.clipped + previous.clipped) / values
    const found: Diagnosis[] = []
    if (current.bad + previous.bad > 0) {
      const problem = 'Some samples are not numbers, and count as silence.'
      found.push({ code: 'bad-samples', problem, advice: 'Check the sample format.' })
    }
    if (values > 0 && peak === 0) {
      const advice = 'Check the cable, the device and its channel.'
      found.push({ code: 'silence', problem: 'The input is silent.', advice })
    } else if (values > 0 && peakDb < LOW_PEAK_DB) {
      const problem = `The level is very low: its peak is ${peakDb.toFixed(0)} dBFS.`
      found.push({ code: 'low-level', problem, advice: 'Turn up the gain.' })
    }
    if (clippedShare > CLIPPED_SHARE && peak < HIGHEST_CLIPPED_PEAK) {
      const problem = `The input may be clipping: ${(100 * clippedShare).toFixed(0)} % of it is at full scale.`
      found.push({ code: 'clipping', problem, advice: 'Turn down the gain.' })
    }
    return found
  }

  /** Returns the block's count of bad values. */
  private tally(valueCount: number): number {
    const valuesPerSecond = this.format.rateHz * frameWidth(this.format)
    if (this.current.values > MEMORY_SECONDS * valuesPerSecond) {
      this.previous = this.current
      this.current = emptyTally()
    }
    const { current, lanes } = this
    const badBefore = current.bad
    for (let lane = 0; lane < LANES; lane++) {
      current.peak = Math.max(current.peak, lanes[lane])
      current.bad += lanes[LANES + lane]
      current.clipped += lanes[2 * LANES + lane]
    }
    current.values += valueCount
    this.seconds += valueCount / valuesPerSecond
    return current.bad - badBefore
  }
}

function emptyTally() {
  return { values: 0, peak: 0, bad: 0, clipped: 0 }
}
