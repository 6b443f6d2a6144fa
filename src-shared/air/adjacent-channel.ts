import { Mixer } from '../dsp/mixer'
import { Resampler } from '../dsp/resampler'
import type { SignalFormat } from '../dsp/signal'

/** Room beyond the neighbour's carrier for the skirts of its spectrum. */
const SKIRT_HZ = 50_000
const BLOCK_FRAMES = 2048
const ALIAS_ATTENUATION_DB = 100

/** A transmitter that can be put on the next channel. */
export interface Neighbour {
  /** On the same scale as that of the wanted signal. */
  signalPower: number
  create(format: SignalFormat): { render(output: Float32Array): void }
}

/**
 * The neighbour as a receiver of this rate samples it. It is made at a higher rate and filtered,
 * since the next channel may lie at the very edge of the band and must not fold back into it.
 */
export class AdjacentChannel {
  private readonly transmitter: ReturnType<Neighbour['create']>
  private readonly mixer: Mixer
  private readonly filter: Resampler
  private readonly block = new Float32Array(2 * BLOCK_FRAMES)
  private ready: Float32Array = new Float32Array(0)
  private used = 0

  constructor(
    neighbour: Neighbour,
    rateHz: number,
    readonly offsetHz: number,
  ) {
    const wideRateHz = rateHz * Math.ceil((2 * (Math.abs(offsetHz) + SKIRT_HZ)) / rateHz)
    this.transmitter = neighbour.create({ kind: 'iq', rateHz: wideRateHz })
    this.mixer = new Mixer(wideRateHz, offsetHz)
    this.filter = new Resampler({
      kind: 'iq',
      inputRateHz: wideRateHz,
      outputRateHz: rateHz,
      passHz: 0.44 * rateHz,
      stopHz: 0.56 * rateHz,
      attenuationDb: ALIAS_ATTENUATION_DB,
    })
  }

  addTo(iq: Float32Array, gain: number): void {
    for (let at = 0; at < iq.length; at++) {
      while (this.used === this.ready.length) {
        this.transmitter.render(this.block)
        this.ready = this.filter.process(this.mixer.process(this.block))
        this.used = 0
      }
      iq[at] += gain * this.ready[this.used++]
    }
  }
}
