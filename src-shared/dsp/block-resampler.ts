import { resampleBlocksKernel as kernel } from './kernels/generated/resample-blocks'
import { designLowPass } from './low-pass-design'
import { greatestCommonDivisor, Resampler, type ResamplerOptions } from './resampler'
import { ReusedBuffer } from './reused-buffer'
import { frameWidth } from './signal'
import { TableCache } from './table-cache'

const BLOCK_VALUES = 8
const FLOAT_BYTES = 4
/** A larger table would not stay in the cache. */
const MOST_TABLE_VALUES = 2 ** 14

const tables = new TableCache<Float32Array>()

export type RateConverter = Pick<Resampler, 'process' | 'finish'>
type FixedRates = Omit<ResamplerOptions, 'trimmable'>

/** The quicker of the two resamplers for these rates. Its output may trail by a few frames more. */
export function createRateConverter(options: FixedRates): RateConverter {
  const { kindCount, rowCount } = planOf(options)
  const isSmall = kindCount * rowCount * BLOCK_VALUES <= MOST_TABLE_VALUES
  return isSmall ? new BlockResampler(options) : new Resampler(options)
}

function planOf(options: FixedRates) {
  const { inputRateHz, outputRateHz } = options
  const response = designLowPass(options)
  const blockFrames = BLOCK_VALUES / frameWidth(options)
  const reach = Math.ceil((response.durationSeconds * inputRateHz) / 2)
  const spanFrames = ((blockFrames - 1) * inputRateHz) / outputRateHz
  return {
    response,
    blockFrames,
    /** The frames that a block needs before the one at or just before its first output. */
    leadFrames: reach - 1,
    rowCount: 2 * Math.ceil(reach + (spanFrames + 1) / 2),
    /** After so many blocks, outputs lie between the inputs as they did at first. */
    kindCount: outputRateHz / greatestCommonDivisor(blockFrames * inputRateHz, outputRateHz),
  }
}

/** Does what a Resampler does, in half the time, where the ratio is a fraction of small numbers. */
class BlockResampler implements RateConverter {
  private readonly plan: ReturnType<typeof planOf>
  private readonly width: number
  private readonly table: Float32Array
  private readonly advances: Int32Array
  private readonly history: Float32Array
  private readonly output = new ReusedBuffer()
  private inputFrames = 0
  private doneBlocks = 0

  constructor(private readonly options: FixedRates) {
    const { kindCount, rowCount } = (this.plan = planOf(options))
    const width = (this.width = frameWidth(options))
    this.history = new Float32Array(rowCount * width)
    this.advances = new Int32Array(kindCount).map(
      (_, kind) => this.firstFrameOf(kind + 1) - this.firstFrameOf(kind),
    )
    this.table = tables.get([options], () => this.makeTable())
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const { width, doneBlocks } = this
    const { kindCount, rowCount } = this.plan
    const held = this.held()
    this.inputFrames += input.length / width
    this.doneBlocks = this.wholeBlocks()
    const count = this.doneBlocks - doneBlocks
    const output = this.output.take(count * BLOCK_VALUES)

    kernel.begin()
    const byteCount = held.byteLength + input.byteLength
    const inputAt = kernel.reserve(byteCount)
    kernel.putAt(inputAt, held)
    kernel.putAt(inputAt + held.byteLength, input)
    const kinds = [kernel.put(this.table), rowCount, kernel.put(this.advances), kindCount] as const
    const outputAt = kernel.reserve(output.byteLength)
    kernel.run.resampleBlocks(inputAt, width, count, ...kinds, doneBlocks % kindCount, outputAt)

    const unused = this.held()
    kernel.take(inputAt + byteCount - unused.length * FLOAT_BYTES, unused)
    kernel.take(outputAt, output)
    return output
  }

  /** The last outputs of a stream that has ended. */
  finish(): Float32Array {
    const { inputRateHz, outputRateHz } = this.options
    const { blockFrames, rowCount } = this.plan
    const allFrames = Math.ceil((this.inputFrames * outputRateHz) / inputRateHz)
    const restFrames = allFrames - this.doneBlocks * blockFrames
    const output = this.process(new Float32Array(rowCount * this.width))
    return output.subarray(0, restFrames * this.width)
  }

  private makeTable(): Float32Array {
    const { width } = this
    const { inputRateHz, outputRateHz } = this.options
    const { response, blockFrames, kindCount, rowCount } = this.plan
    return new Float32Array(kindCount * rowCount * BLOCK_VALUES).map((_, index) => {
      const row = Math.floor(index / BLOCK_VALUES)
      const kind = Math.floor(row / rowCount)
      const inputFrame = this.firstFrameOf(kind) + (row % rowCount)
      const outputFrame = kind * blockFrames + Math.floor((index % BLOCK_VALUES) / width)
      return response.at(inputFrame / inputRateHz - outputFrame / outputRateHz) / inputRateHz
    })
  }

  /** The input that the next block needs, as far as it has come. */
  private held(): Float32Array {
    const frames = this.inputFrames - this.firstFrameOf(this.doneBlocks)
    return this.history.subarray(0, frames * this.width)
  }

  /** How many blocks have all of their input. */
  private wholeBlocks(): number {
    const { inputRateHz, outputRateHz } = this.options
    const { blockFrames, rowCount } = this.plan
    const lastStart = this.inputFrames - rowCount
    const atLeast = Math.floor((lastStart * outputRateHz) / inputRateHz / blockFrames)
    let blocks = Math.max(this.doneBlocks, atLeast)
    while (this.firstFrameOf(blocks) <= lastStart) blocks++
    return blocks
  }

  /** Whole turns of the kinds are counted apart, so that days of input lose nothing to rounding. */
  private firstFrameOf(block: number): number {
    const { inputRateHz, outputRateHz } = this.options
    const { blockFrames, kindCount, leadFrames } = this.plan
    const framesIn = (blocks: number) => (blocks * blockFrames * inputRateHz) / outputRateHz
    const turns = Math.floor(block / kindCount)
    return turns * framesIn(kindCount) + Math.floor(framesIn(block % kindCount)) - leadFrames
  }
}
