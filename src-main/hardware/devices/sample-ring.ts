import { frameWidth, type SignalFormat } from '@shared/dsp/signal'

const WRITTEN = 0
const READ = 1
const OVERRUNS = 2
const UNDERRUNS = 3
const MISSED = 4
const PLAYED = 5
const COUNTER_COUNT = 6
const HEADER_BYTES = COUNTER_COUNT * BigInt64Array.BYTES_PER_ELEMENT

/**
 * Carries samples from one writer to one reader, across threads and without locks or messages.
 * To share it, send `memory` and build a second ring on it. Lengths count values, not frames;
 * both sides move whole frames only.
 */
export class SampleRing {
  private readonly counters: BigInt64Array
  private readonly values: Float32Array

  static holding(seconds: number, format: SignalFormat): SampleRing {
    const length = Math.ceil(seconds * format.rateHz) * frameWidth(format)
    const bytes = HEADER_BYTES + length * Float32Array.BYTES_PER_ELEMENT
    return new SampleRing(new SharedArrayBuffer(bytes))
  }

  constructor(readonly memory: SharedArrayBuffer) {
    this.counters = new BigInt64Array(memory, 0, COUNTER_COUNT)
    this.values = new Float32Array(memory, HEADER_BYTES)
  }

  get totalWritten(): number {
    return this.counter(WRITTEN)
  }

  get totalRead(): number {
    return this.counter(READ)
  }

  /** For an output: how many values have left the device, and its own buffer. Never early. */
  get totalPlayed(): number {
    return this.counter(PLAYED)
  }

  get available(): number {
    return this.totalWritten - this.totalRead
  }

  get room(): number {
    return this.values.length - this.available
  }

  get overruns(): number {
    return this.counter(OVERRUNS)
  }

  get underruns(): number {
    return this.counter(UNDERRUNS)
  }

  /** For a copy of a stream: how many of the stream's values it never got. */
  get missed(): number {
    return this.counter(MISSED)
  }

  /** Like `write`, for a copy of a stream that has `streamLength` values with these. */
  writeCopy(samples: Float32Array, streamLength: number): void {
    this.write(samples)
    Atomics.store(this.counters, MISSED, BigInt(streamLength - this.totalWritten))
  }

  /** What does not fit is lost, and counts as one overrun. */
  write(samples: Float32Array): void {
    const length = Math.min(samples.length, this.room)
    if (length < samples.length) this.countOverrun()
    const start = this.totalWritten % this.values.length
    const beforeWrap = Math.min(length, this.values.length - start)
    this.values.set(samples.subarray(0, beforeWrap), start)
    this.values.set(samples.subarray(beforeWrap, length))
    Atomics.add(this.counters, WRITTEN, BigInt(length))
  }

  /** Takes what is there, up to the length of `target`, and returns the part that it filled. */
  read(target: Float32Array): Float32Array {
    const length = Math.min(target.length, this.available)
    const start = this.totalRead % this.values.length
    const beforeWrap = Math.min(length, this.values.length - start)
    target.set(this.values.subarray(start, start + beforeWrap))
    target.set(this.values.subarray(0, length - beforeWrap), beforeWrap)
    Atomics.add(this.counters, READ, BigInt(length))
    return target.subarray(0, length)
  }

  /** For hardware that cannot wait: what is missing becomes silence, and one underrun. */
  readOrSilence(target: Float32Array): void {
    const { length } = this.read(target)
    if (length === target.length) return
    target.fill(0, length)
    this.countUnderrun()
  }

  /** The output device tells how far it has played; by default, all that it has read. */
  markPlayed(total = this.totalRead): void {
    const played = Math.min(total, this.totalRead)
    if (played > this.totalPlayed) Atomics.store(this.counters, PLAYED, BigInt(played))
  }

  /** For losses that a driver reports. */
  countOverrun(): void {
    Atomics.add(this.counters, OVERRUNS, 1n)
  }

  countUnderrun(): void {
    Atomics.add(this.counters, UNDERRUNS, 1n)
  }

  private counter(index: number): number {
    return Number(Atomics.load(this.counters, index))
  }
}
