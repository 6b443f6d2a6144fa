import { Biquad } from './biquad'
import { DownConverter } from './down-converter'
import { FmDiscriminator } from './fm-discriminator'
import { Resampler } from './resampler'
import { ReusedBuffer } from './reused-buffer'
import type { SignalFormat } from './signal'

const CHANNEL = { rateHz: 24_000, passHz: 8000, stopHz: 12_000 }
const FULL_DEVIATION_HZ = 10_000
const CARRIER_SECONDS = 0.2
const AM_LEVEL = 0.5
const COUPLING_HZ = 20
const AUDIO_PASS_SHARE = 0.4

export interface ListenerOptions {
  input: SignalFormat
  outputRateHz: number
  /** For I/Q: how the carrier is modulated, and where it is. */
  modulation: 'am' | 'fm'
  offsetHz: number
}

/** Makes a signal audible as a plain receiver would. Audio only changes its rate. */
export class Listener {
  private readonly channel?: DownConverter
  private readonly discriminator = new FmDiscriminator(CHANNEL.rateHz)
  private readonly coupling = new Biquad({ ...CHANNEL, type: 'high-pass', cornerHz: COUPLING_HZ })
  private readonly resampler: Resampler
  private readonly audio = new ReusedBuffer()
  private carrier = 0

  constructor(private readonly options: ListenerOptions) {
    const { input, outputRateHz, offsetHz } = options
    if (input.kind === 'iq') {
      const rates = { inputRateHz: input.rateHz, outputRateHz: CHANNEL.rateHz }
      this.channel = new DownConverter({ ...CHANNEL, ...rates, offsetHz })
    }
    const inputRateHz = this.channel ? CHANNEL.rateHz : input.rateHz
    const lowerRateHz = Math.min(inputRateHz, outputRateHz)
    const band = { passHz: AUDIO_PASS_SHARE * lowerRateHz, stopHz: lowerRateHz / 2 }
    this.resampler = new Resampler({ kind: 'audio', inputRateHz, outputRateHz, ...band })
  }

  /** The result is valid until the next call. */
  process(samples: Float32Array): Float32Array {
    if (!this.channel) return this.resampler.process(samples)
    const iq = this.channel.process(samples)
    const audio = this.options.modulation === 'am' ? this.envelope(iq) : this.deviation(iq)
    this.coupling.processInPlace(audio)
    return this.resampler.process(audio)
  }

  private deviation(iq: Float32Array): Float32Array {
    const audio = this.discriminator.process(iq)
    for (let n = 0; n < audio.length; n++) audio[n] /= FULL_DEVIATION_HZ
    return audio
  }

  /** Relative to the carrier, so that weak and strong signals are equally loud. */
  private envelope(iq: Float32Array): Float32Array {
    const audio = this.audio.take(iq.length / 2)
    const weight = 1 / (CARRIER_SECONDS * CHANNEL.rateHz)
    for (let n = 0; n < audio.length; n++) {
      const magnitude = Math.hypot(iq[2 * n], iq[2 * n + 1])
      this.carrier += weight * (magnitude - this.carrier)
      const depth = this.carrier > 0 ? magnitude / this.carrier - 1 : 0
      audio[n] = AM_LEVEL * Math.min(depth, 1)
    }
    return audio
  }
}
