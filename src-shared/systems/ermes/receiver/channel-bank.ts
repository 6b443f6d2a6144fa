import { frameWidth, type SignalFormat } from '../../../dsp/signal'
import { UsageError } from '../../../base/errors'
import type { DetectorSettings } from '../../../modem/fsk/detectors/settings'
import type { Listener } from './channel-plan'
import { ChannelReceiver, STEP_SECONDS, type ChannelOptions } from './channel-receiver'
import { createTuner, type Tuner } from './tuner'

export const LOWEST_RATES_HZ = { audio: 8000, iq: 12_000 }
/** The input is taken in slices of at most this, which bounds every buffer behind it. */
const SLICE_SECONDS = 0.1
const MOST_SLICE_FRAMES = 65_536
/** Enough silence to empty the tuner's filters. */
const TUNER_SECONDS = 0.02

export interface BankOptions {
  format: SignalFormat
  listeners: Listener[]
  settings: DetectorSettings
  channel(index: number): Omit<ChannelOptions, 'kind' | 'listener' | 'modem'>
  /** All channels have passed this time. It is called for the same times however the input is cut. */
  onStep?(seconds: number): void
}

/** The tuner and the channels behind it. */
export class ChannelBank {
  readonly channels: ChannelReceiver[]
  private readonly tuner: Tuner
  private readonly width: number
  private inputFrames = 0
  private steps = 0
  private isFinished = false

  constructor(private readonly options: BankOptions) {
    const { format, listeners } = options
    const { kind, rateHz } = format
    if (!(rateHz >= LOWEST_RATES_HZ[kind])) {
      const name = kind === 'iq' ? 'I/Q' : 'audio'
      throw new UsageError(
        `ERMES ${name} needs at least ${LOWEST_RATES_HZ[kind]} samples a second, not ${rateHz}`,
      )
    }
    this.width = frameWidth(format)
    this.tuner = createTuner(
      format,
      listeners.map(({ offsetHz }) => offsetHz),
    )
    this.channels = listeners.map((listener, index) => {
      const modem = this.tuner.createModem(options.settings)
      return new ChannelReceiver({ ...options.channel(index), kind, listener, modem })
    })
  }

  /** How much input there has been. */
  get seconds(): number {
    return this.inputFrames / this.options.format.rateHz
  }

  process(samples: Float32Array): void {
    if (this.isFinished) return
    this.inputFrames += samples.length / this.width
    this.tune(samples)
  }

  finish(): void {
    if (this.isFinished) return
    this.isFinished = true
    this.tune(new Float32Array(Math.ceil(TUNER_SECONDS * this.options.format.rateHz) * this.width))
    for (const channel of this.channels) channel.finish()
  }

  private tune(samples: Float32Array): void {
    const frames = Math.min(
      MOST_SLICE_FRAMES,
      Math.ceil(SLICE_SECONDS * this.options.format.rateHz),
    )
    for (let at = 0; at < samples.length; at += frames * this.width) {
      this.distribute(this.tuner.process(samples.subarray(at, at + frames * this.width)))
    }
  }

  private distribute(streams: Float32Array[]): void {
    this.channels.forEach((channel, index) => channel.process(streams[index]))
    const seconds = Math.min(...this.channels.map((channel) => channel.seconds))
    while ((this.steps + 1) * STEP_SECONDS < seconds)
      this.options.onStep?.(++this.steps * STEP_SECONDS)
  }
}
