import { ReusedBuffer } from './reused-buffer'

/** The latest values of a stream, by their absolute index. */
export class SampleHistory {
  /** The index after the newest value. */
  end = 0
  private readonly ring: Float32Array
  private readonly stretch = new ReusedBuffer()

  constructor(capacity: number) {
    this.ring = new Float32Array(capacity)
  }

  /** At most the capacity at a time. */
  append(values: Float32Array): void {
    const { ring } = this
    const start = this.end % ring.length
    const beforeWrap = Math.min(values.length, ring.length - start)
    ring.set(values.subarray(0, beforeWrap), start)
    ring.set(values.subarray(beforeWrap))
    this.end += values.length
  }

  /** A copy, valid until the next call. What is not held reads as zero. */
  read(start: number, length: number): Float32Array {
    const { ring } = this
    const stretch = this.stretch.take(length)
    const from = Math.max(start, this.end - ring.length, 0)
    const count = Math.min(start + length, this.end) - from
    if (count < length) stretch.fill(0)
    if (count <= 0) return stretch
    const at = from % ring.length
    const beforeWrap = Math.min(count, ring.length - at)
    stretch.set(ring.subarray(at, at + beforeWrap), from - start)
    stretch.set(ring.subarray(0, count - beforeWrap), from - start + beforeWrap)
    return stretch
  }
}
