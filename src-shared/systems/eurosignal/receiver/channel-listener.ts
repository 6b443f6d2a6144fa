import { DownConverter } from '../../../dsp/down-converter'
import type { Channel } from '../../../paging/channel'
import { FM_OFFSET_HZ } from '../tone-plan'
import { AM_PASS_HZ, AM_RATE_HZ, AmDemodulator } from './am-demodulator'
import { FM_PASS_HZ, FM_RATE_HZ, FmDemodulator } from './fm-demodulator'
import { rounded, ToneReceiver, type ToneEvent } from './tone-receiver'

const CHANNEL_BAND = { outputRateHz: 50_000, passHz: 15_000, stopHz: 33_000 }
const AM_BAND = { outputRateHz: AM_RATE_HZ, passHz: AM_PASS_HZ, stopHz: AM_RATE_HZ - AM_PASS_HZ }
const FM_BAND = { outputRateHz: FM_RATE_HZ, passHz: FM_PASS_HZ, stopHz: 10_000 }
const LEAST_FM_RATE_HZ = 8000

export interface ChannelListenerOptions {
  rateHz: number
  /** From the centre of the input. */
  offsetHz: number
  channel?: Channel
  /** Whether FM may lie beside the frequency too, and not only on it. */
  withSides: boolean
  /** When its first sample is, in seconds of the input. */
  startSeconds: number
  /** `siteHz` is the offset that the detector which heard it is tuned to. */
  emit(event: ToneEvent, siteHz: number): void
}

interface Path {
  converter: DownConverter
  demodulator: AmDemodulator | FmDemodulator
  tones: ToneReceiver
}

/** Listens to one channel of I/Q in every way that it could be modulated. */
export class ChannelListener {
  private readonly converter?: DownConverter
  private readonly paths: Path[] = []

  constructor(readonly options: ChannelListenerOptions) {
    const { rateHz, offsetHz, withSides } = options
    if (rateHz > CHANNEL_BAND.outputRateHz) {
      this.converter = new DownConverter({ inputRateHz: rateHz, offsetHz, ...CHANNEL_BAND })
    }
    this.addPath('am', offsetHz)
    for (const sideHz of withSides ? [0, -FM_OFFSET_HZ, FM_OFFSET_HZ] : [0]) {
      const siteHz = offsetHz + sideHz
      if (rateHz >= LEAST_FM_RATE_HZ && Math.abs(siteHz) < rateHz / 2) this.addPath('fm', siteHz)
    }
  }

  /** The one for AM comes first. */
  get receivers(): ToneReceiver[] {
    return this.paths.map(({ tones }) => tones)
  }

  process(samples: Float32Array): void {
    this.feed(this.converter?.process(samples) ?? samples)
  }

  finish(): void {
    if (this.converter) this.feed(this.converter.finish())
    for (const { converter, demodulator, tones } of this.paths) {
      demodulator.process(converter.finish())
      demodulator.finish()
      tones.finish()
    }
  }

  private feed(samples: Float32Array): void {
    for (const { converter, demodulator } of this.paths) {
      demodulator.process(converter.process(samples))
    }
  }

  private addPath(modulation: 'am' | 'fm', siteHz: number): void {
    const { rateHz, offsetHz, channel, startSeconds, emit } = this.options
    const onAudio = (audio: Float32Array) => tones.process(audio)
    const demodulator =
      modulation === 'am' ? new AmDemodulator(-siteHz, onAudio) : new FmDemodulator(onAudio)
    const tones: ToneReceiver = new ToneReceiver(demodulator.rateHz, (event) => {
      const radio = {
        time: rounded(event.time + startSeconds, 3),
        modulation,
        offsetHz: rounded(siteHz + demodulator.carrierHz, 0),
        ...(channel && { channel: channel.name, frequencyHz: channel.frequencyHz }),
      }
      emit({ ...event, ...radio }, siteHz)
    })
    const converter = new DownConverter({
      inputRateHz: this.converter ? CHANNEL_BAND.outputRateHz : rateHz,
      offsetHz: this.converter ? siteHz - offsetHz : siteHz,
      ...(modulation === 'am' ? AM_BAND : FM_BAND),
    })
    this.paths.push({ converter, demodulator, tones })
  }
}
