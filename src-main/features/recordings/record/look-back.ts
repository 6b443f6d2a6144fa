import { packKernel as kernel } from '@shared/dsp/kernels/generated/pack'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'

/** Values that share one scale. */
const BLOCK_LENGTH = 256
/** Enough for 30 s of I/Q at 2.5 MS/s. */
const MOST_VALUES = 150e6
const BLOCKS_AT_ONCE = 256

export interface Snapshot {
  /** Counted from the first frame that was ever added. */
  firstFrame: number
  frameCount: number
  /** Each is valid until the next. */
  blocks(): Generator<Float32Array>
}

/** The latest seconds of a stream. Sixteen bits with a scale for each block halve the memory. */
export class LookBack {
  private readonly values: Int16Array
  private readonly scales: Float32Array
  private readonly pending = new Float32Array(BLOCK_LENGTH)
  private pendingLength = 0
  private blockCount = 0

  constructor(
    private readonly format: SignalFormat,
    seconds: number,
  ) {
    const length = Math.min(MOST_VALUES, seconds * format.rateHz * frameWidth(format))
    this.scales = new Float32Array(Math.ceil(length / BLOCK_LENGTH))
    this.values = new Int16Array(this.scales.length * BLOCK_LENGTH)
  }

  add(samples: Float32Array): void {
    const { pending } = this
    const head = samples.subarray(0, BLOCK_LENGTH - this.pendingLength)
    pending.set(head, this.pendingLength)
    this.pendingLength += head.length
    if (this.pendingLength < BLOCK_LENGTH) return
    this.store(pending)
    this.pendingLength = (samples.length - head.length) % BLOCK_LENGTH
    const wholeEnd = samples.length - this.pendingLength
    this.store(samples.subarray(head.length, wholeEnd))
    pending.set(samples.subarray(wholeEnd))
  }

  /** A copy, so that the stream can go on while it is written: all, or what it has of some frames. */
  snapshot(fromFrame = 0, toFrame = Infinity): Snapshot {
    const blockFrames = BLOCK_LENGTH / frameWidth(this.format)
    const slotCount = this.scales.length
    const first = Math.max(0, this.blockCount - slotCount, Math.floor(fromFrame / blockFrames))
    const end = Math.max(first, Math.min(this.blockCount, Math.ceil(toFrame / blockFrames)))
    const scales = new Float32Array(end - first)
    const values = new Int16Array(scales.length * BLOCK_LENGTH)
    for (let block = 0; block < scales.length;) {
      const slot = (first + block) % slotCount
      const count = Math.min(scales.length - block, slotCount - slot)
      scales.set(this.scales.subarray(slot, slot + count), block)
      const stretch = this.values.subarray(slot * BLOCK_LENGTH, (slot + count) * BLOCK_LENGTH)
      values.set(stretch, block * BLOCK_LENGTH)
      block += count
    }
    function* blocks() {
      const output = new Float32Array(BLOCKS_AT_ONCE * BLOCK_LENGTH)
      for (let block = 0; block < scales.length;) {
        let filled = 0
        for (; block < scales.length && filled < output.length; block++) {
          for (let n = 0; n < BLOCK_LENGTH; n++) {
            output[filled++] = scales[block] * values[block * BLOCK_LENGTH + n]
          }
        }
        yield output.subarray(0, filled)
      }
    }
    return { firstFrame: first * blockFrames, frameCount: (end - first) * blockFrames, blocks }
  }

  /** Takes whole blocks. */
  private store(samples: Float32Array): void {
    const { values, scales } = this
    for (let at = 0; at < samples.length;) {
      const slot = this.blockCount % scales.length
      const given = (samples.length - at) / BLOCK_LENGTH
      const count = Math.min(given, scales.length - slot, BLOCKS_AT_ONCE)
      const length = count * BLOCK_LENGTH
      kernel.begin()
      const input = kernel.put(samples.subarray(at, at + length))
      const packed = kernel.reserve(length * values.BYTES_PER_ELEMENT)
      const packedScales = kernel.reserve(count * scales.BYTES_PER_ELEMENT)
      kernel.run.packBlocks(input, packed, packedScales, count, BLOCK_LENGTH)
      kernel.take(packed, values.subarray(slot * BLOCK_LENGTH, slot * BLOCK_LENGTH + length))
      kernel.take(packedScales, scales.subarray(slot, slot + count))
      this.blockCount += count
      at += length
    }
  }
}
