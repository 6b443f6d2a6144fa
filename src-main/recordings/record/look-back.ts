import { frameWidth, type SignalFormat } from '@shared/dsp/signal'

/** Values that share one scale. */
const BLOCK_LENGTH = 256
const FULL_SCALE = 32_767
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
    for (let at = 0; at < samples.length;) {
      const part = samples.subarray(at, at + BLOCK_LENGTH - this.pendingLength)
      this.pending.set(part, this.pendingLength)
      this.pendingLength += part.length
      at += part.length
      if (this.pendingLength === BLOCK_LENGTH) this.storePending()
    }
  }

  /** A copy, so that the stream can go on while it is written. */
  snapshot(): Snapshot {
    const [values, scales] = [this.values.slice(), this.scales.slice()]
    const end = this.blockCount
    const first = Math.max(0, end - scales.length)
    const blockFrames = BLOCK_LENGTH / frameWidth(this.format)
    function* blocks() {
      const output = new Float32Array(BLOCKS_AT_ONCE * BLOCK_LENGTH)
      for (let block = first; block < end;) {
        let filled = 0
        for (; block < end && filled < output.length; block++) {
          const slot = block % scales.length
          for (let n = 0; n < BLOCK_LENGTH; n++) {
            output[filled++] = scales[slot] * values[slot * BLOCK_LENGTH + n]
          }
        }
        yield output.subarray(0, filled)
      }
    }
    return { firstFrame: first * blockFrames, frameCount: (end - first) * blockFrames, blocks }
  }

  private storePending(): void {
    const { pending, values, scales } = this
    const slot = this.blockCount++ % scales.length
    let peak = 0
    // On noise, Math.max and Math.round take several times as long as these forms.
    for (let n = 0; n < BLOCK_LENGTH; n++) {
      const size = Math.abs(pending[n])
      if (size > peak) peak = size
    }
    scales[slot] = peak / FULL_SCALE
    const gain = peak > 0 ? FULL_SCALE / peak : 0
    for (let n = 0; n < BLOCK_LENGTH; n++) {
      values[slot * BLOCK_LENGTH + n] = Math.floor(gain * pending[n] + 0.5)
    }
    this.pendingLength = 0
  }
}
