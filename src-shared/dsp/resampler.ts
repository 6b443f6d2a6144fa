import { resampleKernel } from './kernels/generated/resample'
import { designLowPass, type LowPassSpec } from './low-pass-design'
import { ReusedBuffer } from './reused-buffer'
import { frameWidth, requirePositive, type SignalFormat } from './signal'

export interface ResamplerOptions extends LowPassSpec {
  kind: SignalFormat['kind']
  inputRateHz: number
  outputRateHz: number
  /** Set this to use `trimPpm`, which needs taps for every position between two samples. */
  trimmable?: boolean
}

/** Phases per period of the highest frequency: rounding to the nearest costs under −60 dB. */
const PHASES_PER_PERIOD = 2048
const TAP_MULTIPLE = 8
const FLOAT_BYTES = 4

/**
 * Low-pass filter and rate change by any ratio, for audio or I/Q; with equal rates, a plain filter.
 * Output frame n stands for time n / outputRateHz exactly, so a stream's clock passes unchanged.
 */
export class Resampler {
  /** How far the output trails the input until `finish`. */
  readonly lookAheadSeconds: number
  /** Takes input this much faster than its nominal rate, to follow another clock. */
  trimPpm = 0

  private readonly width: number
  private readonly tapCount: number
  private readonly phaseCount: number
  private readonly table: Float32Array
  private readonly history: Float32Array
  private historyFrames = 0
  private readonly position = new Float64Array(2)
  private readonly output = new ReusedBuffer()

  constructor(private readonly options: ResamplerOptions) {
    const { inputRateHz, outputRateHz, passHz } = options
    requirePositive('The input rate', inputRateHz)
    requirePositive('The output rate', outputRateHz)
    const response = designLowPass(options)
    const neededTaps = response.durationSeconds * inputRateHz + 2
    const finePhases = Math.ceil((PHASES_PER_PERIOD * passHz) / inputRateHz)
    const exactPhases = outputRateHz / greatestCommonDivisor(inputRateHz, outputRateHz)
    this.width = frameWidth(options)
    this.tapCount = Math.ceil(neededTaps / TAP_MULTIPLE) * TAP_MULTIPLE
    this.phaseCount = options.trimmable ? finePhases : Math.min(finePhases, exactPhases)
    this.lookAheadSeconds = this.tapCount / 2 / inputRateHz
    this.history = new Float32Array(this.tapCount * this.width)
    this.table = new Float32Array((this.phaseCount + 1) * this.tapCount)
    for (let phase = 0; phase <= this.phaseCount; phase++) {
      for (let tap = 0; tap < this.tapCount; tap++) {
        const frames = tap - this.leadFrames - phase / this.phaseCount
        this.table[phase * this.tapCount + tap] = response.at(frames / inputRateHz) / inputRateHz
      }
    }
    this.reset()
  }

  reset(): void {
    this.history.fill(0)
    this.historyFrames = this.leadFrames
    this.position.fill(0)
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const { width } = this
    const { outputRateHz } = this.options
    const inputRateHz = this.options.inputRateHz * (1 + this.trimPpm * 1e-6)
    const frameBytes = width * FLOAT_BYTES
    const frames = this.historyFrames + input.length / width
    const mostOutputs = Math.ceil((frames * outputRateHz) / inputRateHz) + 1

    const kernel = resampleKernel
    kernel.begin()
    const inputAt = kernel.reserve(frames * frameBytes)
    kernel.putAt(inputAt, this.history.subarray(0, this.historyFrames * width))
    kernel.putAt(inputAt + this.historyFrames * frameBytes, input)
    const positionAt = kernel.put(this.position)
    const outputAt = kernel.reserve(mostOutputs * frameBytes)
    const outputFrames = kernel.run.resample(
      inputAt,
      frames,
      width,
      kernel.put(this.table),
      this.tapCount,
      this.phaseCount,
      inputRateHz,
      outputRateHz,
      positionAt,
      outputAt,
    )

    kernel.take(positionAt, this.position)
    const usedFrames = Math.min(frames, this.position[0])
    this.position[0] -= usedFrames
    this.historyFrames = frames - usedFrames
    const unused = this.history.subarray(0, this.historyFrames * width)
    kernel.take(inputAt + usedFrames * frameBytes, unused)
    const output = this.output.take(outputFrames * width)
    kernel.take(outputAt, output)
    return output
  }

  /** The last outputs of a stream that has ended. */
  finish(): Float32Array {
    return this.process(new Float32Array((this.tapCount / 2) * this.width))
  }

  /** Taps that lie before the frame at or just before an output. */
  private get leadFrames(): number {
    return this.tapCount / 2 - 1
  }
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b)
}
