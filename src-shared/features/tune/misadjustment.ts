import { Biquad } from '../../dsp/biquad'
import { FmDiscriminator } from '../../dsp/fm-discriminator'
import { Resampler } from '../../dsp/resampler'
import { ReusedBuffer } from '../../dsp/reused-buffer'
import type { SignalFormat } from '../../dsp/signal'
import { findSystem } from '../../systems'
import { hasFaults, NO_FAULTS, type Faults } from './faults-schema'
import type { TunedSystem } from './target'
import { canTune, tunedSystem } from './tuned-system'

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
  /** None while there is no fault, and for a system that Tune does not serve. */
  private system?: TunedSystem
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
    const isSpoilt = hasFaults(faults) && canTune(findSystem(this.systemName))
    this.system = isSpoilt ? tunedSystem(this.systemName, settings) : undefined
    this.faults = faults
  }

  /** The result is valid until the next call. A clock error makes it longer or shorter. */
  process(samples: Float32Array): Float32Array {
    const { system } = this
    if (!system) return samples
    const demodulated = this.demodulate(samples, system)
    const pairs = this.clock?.process(demodulated) ?? demodulated
    this.spoil(pairs, system)
    this.modulate(pairs, system)
    return pairs
  }

  /** For each frame the modulation, with full scale at ±1, and the carrier's amplitude. */
  private demodulate(samples: Float32Array, system: TunedSystem): Float32Array {
    const { modulation, carrierOffsetHz, deviationHz, depth, amplitudes } = system
    const pairs = this.pairs.take(samples.length)
    const frequenciesHz = modulation === 'fm' ? this.discriminator.process(samples) : undefined
    for (let at = 0; at < samples.length; at += 2) {
      const envelope = Math.sqrt(samples[at] ** 2 + samples[at + 1] ** 2)
      const value = frequenciesHz
        ? (frequenciesHz[at / 2] - carrierOffsetHz) / deviationHz
        : (envelope / amplitudes.iq - 1) / depth
      const isUsable = Number.isFinite(value + envelope)
      pairs[at] = isUsable ? value : 0
      pairs[at + 1] = !isUsable ? 0 : frequenciesHz ? envelope : amplitudes.iq
    }
    return pairs
  }

  private spoil(pairs: Float32Array, { invertsAudio, invertsIq }: TunedSystem): void {
    const { faults, highPass, lowPass } = this
    // A setting that turns only the audio over has left this I/Q as it was, yet cures the radio.
    const isCured = invertsAudio && !invertsIq
    const sign = faults.inverted && !isCured ? -1 : 1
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

  private modulate(pairs: Float32Array, system: TunedSystem): void {
    const { depth, carrierOffsetHz, deviationHz } = system
    const carrierHz = carrierOffsetHz + this.faults.carrierErrorHz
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
