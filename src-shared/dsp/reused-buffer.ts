/** Room for a block of samples that grows on demand, so steady running allocates none. */
export class ReusedBuffer {
  private values = new Float32Array(0)

  /** The contents are arbitrary, and the view is valid until the next call. */
  take(length: number): Float32Array {
    if (length > this.values.length) this.values = new Float32Array(Math.ceil(length * 1.25))
    return this.values.subarray(0, length)
  }
}
