import { ReusedBuffer } from '../../../dsp/reused-buffer'

export const FM_RATE_HZ = 25_000
export const FM_PASS_HZ = 7000

const AVERAGING_SECONDS = 0.1
/** Makes a fully modulated FM signal read about as loud as half its carrier. */
const GAIN = 0.5

/**
 * A quadrature detector with no limiter. It distorts a little, which matched filters do not mind,
 * and in return has no threshold below which the tones drown in clicks.
 */
export class FmDemodulator {
  readonly rateHz = FM_RATE_HZ
  private readonly audio = new ReusedBuffer()
  private lastI = 0
  private lastQ = 0
  private frames = 0
  private meanPower = 0
  private meanTurnReal = 0
  private meanTurnImaginary = 0

  constructor(private readonly onAudio: (audio: Float32Array) => void) {}

  get carrierHz(): number {
    return (Math.atan2(this.meanTurnImaginary, this.meanTurnReal) * FM_RATE_HZ) / (2 * Math.PI)
  }

  process(samples: Float32Array): void {
    const audio = this.audio.take(samples.length / 2)
    let { lastI, lastQ, meanPower, meanTurnReal, meanTurnImaginary } = this
    for (let n = 0; n < audio.length; n++) {
      const i = samples[2 * n]
      const q = samples[2 * n + 1]
      const turnImaginary = q * lastI - i * lastQ
      const weight = 1 / Math.min(this.frames + n + 1, AVERAGING_SECONDS * FM_RATE_HZ)
      meanPower += weight * (i * i + q * q - meanPower)
      meanTurnReal += weight * (i * lastI + q * lastQ - meanTurnReal)
      meanTurnImaginary += weight * (turnImaginary - meanTurnImaginary)
      audio[n] = meanPower > 0 ? (GAIN * turnImaginary) / Math.sqrt(meanPower) : 0
      lastI = i
      lastQ = q
    }
    Object.assign(this, { lastI, lastQ, meanPower, meanTurnReal, meanTurnImaginary })
    this.frames += audio.length
    this.onAudio(audio)
  }

  finish(): void {
    // Nothing is held back.
  }
}
