import { Biquad } from '../../dsp/biquad'
import { FmDiscriminator } from '../../dsp/fm-discriminator'
import { Resampler } from '../../dsp/resampler'
import { ReusedBuffer } from '../../dsp/reused-buffer'
import type { SignalFormat } from '../../dsp/signal'
import { AM_DEPTH } from '../../systems/eurosignal/tone-plan'
import { CARRIER_AMPLITUDE } from '../../systems/eurosignal/transmitter/modulator'
import { hasFaults, NO_FAULTS, type Faults } from './faults-schema'
import { tunedSystem, type TunedSystem } from './tuned-system'

export interface MisadjustmentOptions {
  /** I/Q, centred on the channel. */
  format: SignalFormat
  system: string
  /** That system's transmitter settings. */
  settings: object
  faults: Faults
}

/**
 * A badly set-up radio. It takes the modulation off a perfect signal, passes it through a
 * faulty sound card and audio chain, and puts it on a carrier again.
 */
export class Misadjustment {
  private readonly rateHz: number
  private readonly discriminator: FmDiscriminator
  private readonly pairs = new ReusedBuffer()
  private readonly systemName: string
  private system!: TunedSystem
  private faults = NO_FAULTS
  private highPass?: Biquad
  private lowPass?: Biquad
  private clock?: Resampler
  private carrierTurns = 0

  constructor({ format, system, settings, faults }: MisadjustmentOptions) {
    if (format.kind !== 'iq') throw new RangeError('Only I/Q can be misadjusted')
    this.rateHz = format.rateHz
    this.discriminator = new FmDiscriminator(format.rateHz)
    this.systemName = system
    this.configure(settings, faults)
  }

  configure(settings: object, faults: Faults): void {
    const { rateHz } = this
    const { highPassHz, lowPassHz, clockErrorPpm } = faults
    if (highPassHz !== this.faults.highPassHz) {
      this.highPass =
        highPassHz > 0 ? new Biquad({ type: 'high-pass', rateHz, cornerHz: highPassHz }) : undefined
    }
    if (lowPassHz !== this.faults.lowPassHz) {
      this.lowPass =
        lowPassHz < NO_FAULTS.lowPassHz
          ? new Biquad({ type: 'low-pass', rateHz, cornerHz: lowPassHz, q: Math.SQRT1_2 })
          : undefined
    }
    this.clock = clockErrorPpm === 0 ? undefined : (this.clock ?? createClock(rateHz))
    if (this.clock) this.clock.trimPpm = clockErrorPpm
    if (hasFaults(faults)) this.system = tunedSystem(this.systemName, settings)
    this.faults = faults
  }

  /** The result is valid until the next call. A clock error makes it longer or shorter. */
  process(samples: Float32Array): Float32Array {
    if (!hasFaults(this.faults)) return samples
    const demodulated = this.demodulate(samples)
    const pairs = this.clock?.process(demodulated) ?? demodulated
    this.spoil(pairs)
    this.modulate(pairs)
    return pairs
  }

  /** For each frame the modulation, with full scale at ±1, and the carrier's amplitude. */
  private demodulate(samples: Float32Array): Float32Array {
    const { modulation, carrierOffsetHz, deviationHz } = this.system
    const pairs = this.pairs.take(samples.length)
    const frequenciesHz = modulation === 'fm' ? this.discriminator.process(samples) : undefined
    for (let at = 0; at < samples.length; at += 2) {
      const envelope = Math.sqrt(samples[at] ** 2 + samples[at + 1] ** 2)
      const value = frequenciesHz
        ? (frequenciesHz[at / 2] - carrierOffsetHz) / deviationHz
        : (envelope / CARRIER_AMPLITUDE - 1) / AM_DEPTH
      const isUsable = Number.isFinite(value + envelope)
      pairs[at] = isUsable ? value : 0
      pairs[at + 1] = !isUsable ? 0 : frequenciesHz ? envelope : CARRIER_AMPLITUDE
    }
    return pairs
  }

  private spoil(pairs: Float32Array): void {
    const { faults, highPass, lowPass } = this
    // The transmitter's own polarity setting is the cure for an inverting radio.
    const sign = faults.inverted && !this.system.invertsAudio ? -1 : 1
    const gain = (sign * faults.modulationPercent) / 100
    // x + a(x − x³) turns a full sine into 1 + a/4 of itself and a/4 of its third harmonic.
    const bend = (4 * faults.distortionPercent) / (100 - faults.distortionPercent)
    for (let at = 0; at < pairs.length; at += 2) {
      let value = pairs[at]
      if (Math.abs(value) < 1) value += bend * value * (1 - value * value)
      if (highPass) value = highPass.step(value)
      if (lowPass) value = lowPass.step(value)
      pairs[at] = gain * value
    }
  }

  private modulate(pairs: Float32Array): void {
    const { modulation, carrierOffsetHz, deviationHz } = this.system
    const carrierHz = carrierOffsetHz + this.faults.carrierErrorHz
    const depth = modulation === 'am' ? AM_DEPTH : 0
    for (let at = 0; at < pairs.length; at += 2) {
      const value = pairs[at]
      const envelope = pairs[at + 1] * Math.max(0, 1 + depth * value)
      this.carrierTurns += (carrierHz + deviationHz * value) / this.rateHz
      this.carrierTurns -= Math.floor(this.carrierTurns)
      pairs[at] = envelope * Math.cos(2 * Math.PI * this.carrierTurns)
      pairs[at + 1] = envelope * Math.sin(2 * Math.PI * this.carrierTurns)
    }
  }
}

function createClock(rateHz: number): Resampler {
  return new Resampler({
    kind: 'iq',
    inputRateHz: rateHz,
    outputRateHz: rateHz,
    passHz: 0.25 * rateHz,
    stopHz: 0.5 * rateHz,
    attenuationDb: 80,
    trimmable: true,
  })
}
