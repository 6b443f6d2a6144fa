// A software discriminator gives a phase step, so it can tell only frequencies within half its sample
// rate. A level beyond that comes out at the other end of the range, and the audio leaps between the two.

/** Above this rate, a signal that fits the channel cannot reach the end of the range. */
const MOST_RATE_HZ = 20_000
const WINDOW_SAMPLES = 8192
const MEMORY_SECONDS = 15
/** Of the peak: the ends of the range, a leap between them, and a step that is no change of level. */
const END = 0.75
const LEAP = 1.6
const STEADY = 0.1
/** Shares of the samples. Hiss leaps too but is steady in a tenth; a square wave shuns the middle. */
const LEAST_SHARES = { leaps: 0.003, steady: 0.3, middle: 0.25 }
/** A signal that is in tune spends as long at one end as at the other. */
const LEAST_LOPSIDEDNESS = 2.5

/** Notices the audio of a discriminator that is so far off tune that a level wraps round. */
export class WrapMeter {
  private readonly window = new Float32Array(WINDOW_SAMPLES)
  private samples = 0
  private wrappedAt = -Infinity

  constructor(private readonly rateHz: number) {}

  get hasWrapped(): boolean {
    return this.samples - this.wrappedAt < MEMORY_SECONDS * this.rateHz
  }

  process(audio: Float32Array): void {
    if (this.rateHz > MOST_RATE_HZ) return
    for (let at = 0; at < audio.length;) {
      const filled = this.samples % WINDOW_SAMPLES
      const piece = audio.subarray(at, at + WINDOW_SAMPLES - filled)
      this.window.set(piece, filled)
      this.samples += piece.length
      at += piece.length
      if (this.samples % WINDOW_SAMPLES === 0 && wraps(this.window)) this.wrappedAt = this.samples
    }
  }
}

function wraps(audio: Float32Array): boolean {
  let peak = 0
  for (let n = 0; n < audio.length; n++) peak = Math.max(peak, Math.abs(audio[n]))
  let [leaps, steady, top, bottom] = [0, 0, 0, 0]
  for (let n = 1; n < audio.length; n++) {
    const step = Math.abs(audio[n] - audio[n - 1])
    leaps += Number(step > LEAP * peak)
    steady += Number(step < STEADY * peak)
    top += Number(audio[n] > END * peak)
    bottom += Number(audio[n] < -END * peak)
  }
  return (
    leaps > LEAST_SHARES.leaps * audio.length &&
    steady > LEAST_SHARES.steady * audio.length &&
    top + bottom < (1 - LEAST_SHARES.middle) * audio.length &&
    Math.max(top, bottom) > LEAST_LOPSIDEDNESS * Math.min(top, bottom)
  )
}
