import { ReusedBuffer } from '../../dsp/reused-buffer'

/** Some of the values, with zeros for those beyond their ends. Only then is `room` used. */
export function padded(
  values: Float32Array,
  first: number,
  end: number,
  room: ReusedBuffer,
): Float32Array {
  const inside = values.subarray(Math.max(0, first), Math.max(0, end))
  if (inside.length === end - first) return inside
  const all = room.take(end - first).fill(0)
  if (inside.length > 0) all.set(inside, Math.max(0, -first))
  return all
}

/** The latest frames of a stream, by their index in it. Before the stream there is silence. */
export class History {
  /** The number of frames appended. */
  end = 0
  private readonly values: Float32Array
  /** The index of the frame at the front of `values`. */
  private first: number
  private readonly padding = new ReusedBuffer()

  constructor(
    private readonly width: number,
    private readonly keptFrames: number,
  ) {
    this.values = new Float32Array(2 * keptFrames * width)
    this.first = -keptFrames
  }

  /** Takes at most `keptFrames` at once. */
  append(samples: Float32Array): void {
    const { values, width, keptFrames } = this
    let at = (this.end - this.first) * width
    if (at + samples.length > values.length) {
      values.copyWithin(0, at - keptFrames * width, at)
      this.first = this.end - keptFrames
      at = keptFrames * width
    }
    values.set(samples, at)
    this.end += samples.length / width
  }

  /** As `view`, with silence for what has not come yet or is forgotten. Valid until the next call. */
  excerpt(first: number, end: number): Float32Array {
    const { width } = this
    const kept = this.view(this.first, this.end)
    return padded(kept, (first - this.first) * width, (end - this.first) * width, this.padding)
  }

  /** Valid until the next `append`. */
  view(first: number, end: number): Float32Array {
    if (first < this.first || end > this.end) {
      throw new RangeError(`Frames ${first} to ${end} are not within ${this.first} to ${this.end}`)
    }
    return this.values.subarray((first - this.first) * this.width, (end - this.first) * this.width)
  }
}
