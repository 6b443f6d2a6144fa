import { Listener } from '@shared/dsp/listener'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Carrier } from '@shared/paging/transmitter'
import { SampleRing } from '../hardware/devices/sample-ring'
import type { LoudspeakerSetup } from './engine-types'

/** The sound card has a clock of its own; between these two its ring takes up the difference. */
const CUSHION_SECONDS = 0.15
const LONGEST_DELAY_SECONDS = 0.6

/** Feeds the sound card on which the user listens in. */
export class Loudspeaker {
  private readonly ring: SampleRing
  private readonly cushion: Float32Array
  private listener?: Listener

  constructor(readonly setup: LoudspeakerSetup) {
    this.ring = new SampleRing(setup.ring)
    this.cushion = new Float32Array(Math.round(CUSHION_SECONDS * setup.rateHz))
  }

  /** `frequencyHz` is the channel's. */
  tune(input: SignalFormat, frequencyHz: number, { mode, offsetHz }: Carrier): void {
    this.listener = new Listener({
      input,
      outputRateHz: this.setup.rateHz,
      modulation: mode === 'AM' ? 'am' : 'fm',
      offsetHz: frequencyHz + offsetHz - (input.centerHz ?? frequencyHz),
    })
  }

  play(samples: Float32Array): void {
    const { ring, listener } = this
    if (!listener || ring.available > LONGEST_DELAY_SECONDS * this.setup.rateHz) return
    if (ring.available === 0) ring.write(this.cushion)
    ring.write(listener.process(samples))
  }
}
