import { Mixer } from '../../../dsp/mixer'
import { Resampler } from '../../../dsp/resampler'
import { frameWidth, type SignalFormat } from '../../../dsp/signal'

export const CHANNEL_RATE_HZ = 50_000
/** Of the demodulated signal, and of audio: about eight samples to the fastest symbols. */
export const WAVEFORM_RATE_HZ = 25_000
export const WAVEFORM_BAND = { passHz: 9000, stopHz: 12_500 }
export const LONGEST_WINDOW_SECONDS = 2

const CHANNEL_BAND = { passHz: 12_500, stopHz: 16_000 }
/** Of an input's rate: beyond it, the input's own filter shapes the signal. */
const FLAT_SHARE = 0.42

/** The last seconds of one channel: I/Q centred on where its carrier belongs, or audio. */
export class ChannelWindow {
  readonly format: SignalFormat
  /** The response is flat up to here. */
  readonly passHz: number
  private readonly mixer?: Mixer
  private readonly resampler: Resampler
  private readonly values: Float32Array
  private length = 0

  constructor({ kind, rateHz }: SignalFormat, carrierHz: number) {
    const band = kind === 'iq' ? CHANNEL_BAND : WAVEFORM_BAND
    this.format = { kind, rateHz: kind === 'iq' ? CHANNEL_RATE_HZ : WAVEFORM_RATE_HZ }
    this.passHz = Math.min(band.passHz, FLAT_SHARE * rateHz)
    if (kind === 'iq' && carrierHz !== 0) this.mixer = new Mixer(rateHz, -carrierHz)
    this.resampler = new Resampler({
      kind,
      inputRateHz: rateHz,
      outputRateHz: this.format.rateHz,
      passHz: this.passHz,
      stopHz: Math.min(band.stopHz, rateHz - this.passHz),
    })
    this.values = new Float32Array(2 * this.lengthOf(LONGEST_WINDOW_SECONDS))
  }

  get seconds(): number {
    return this.length / this.lengthOf(1)
  }

  process(samples: Float32Array): void {
    const kept = this.values.length / 2
    const fresh = this.resampler.process(this.mixer?.process(samples) ?? samples).subarray(-kept)
    if (this.length + fresh.length > this.values.length) {
      this.values.copyWithin(0, this.length - kept, this.length)
      this.length = kept
    }
    this.values.set(fresh, this.length)
    this.length += fresh.length
  }

  clear(): void {
    this.length = 0
  }

  /** Valid until the next `process`. */
  latest(seconds: number): Float32Array {
    return this.values.subarray(Math.max(0, this.length - this.lengthOf(seconds)), this.length)
  }

  private lengthOf(seconds: number): number {
    return Math.round(seconds * this.format.rateHz) * frameWidth(this.format)
  }
}
