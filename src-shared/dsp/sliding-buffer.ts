/** The latest values of a stream in one piece, by their absolute index, to be worked on in place. */
export class SlidingBuffer {
  /** The index after the newest value. */
  end = 0
  private values = new Float32Array(0)
  private start = 0

  /** What lies before `keptFrom` may go. Earlier views become invalid. */
  append(block: Float32Array, keptFrom: number): void {
    if (this.end - this.start + block.length > this.values.length) {
      const kept = this.view(keptFrom, this.end)
      const needed = kept.length + block.length
      // With room to spare, what is kept is moved only now and then.
      if (2 * needed > this.values.length) this.values = new Float32Array(3 * needed)
      this.values.set(kept)
      this.start = this.end - kept.length
    }
    this.values.set(block, this.end - this.start)
    this.end += block.length
  }

  /** As much of that as there is. */
  view(from: number, to: number): Float32Array {
    const { start, end } = this
    return this.values.subarray(Math.max(0, from - start), Math.max(0, Math.min(to, end) - start))
  }
}
