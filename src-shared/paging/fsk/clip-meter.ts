/** Every sample would cost too much at an SDR's rate. Odd, so that it meets both I and Q. */
const STRIDE = 61
const WINDOW_LOOKS = 1000
const FULL_SCALE = 0.99
/** Samples beyond this were never limited to full scale. */
const UNLIMITED = 1.01

/** The share of a stream's recent samples that sit at full scale. */
export class ClipMeter {
  share = 0
  private next = 0
  private looks = 0
  private clipped = 0

  process(samples: Float32Array): void {
    let at = this.next
    for (; at < samples.length; at += STRIDE) {
      const size = Math.abs(samples[at])
      this.clipped += Number(size >= FULL_SCALE && size <= UNLIMITED)
      if (++this.looks < WINDOW_LOOKS) continue
      this.share = this.clipped / this.looks
      this.looks = 0
      this.clipped = 0
    }
    this.next = at - samples.length
  }
}
