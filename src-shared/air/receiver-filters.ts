import { Biquad, type BiquadOptions } from '../dsp/biquad'
import { frameWidth, type SignalFormat } from '../dsp/signal'
import type { AirSettings } from './air-settings'

/** A voice radio's emphasis is 6 dB an octave between these, and leaves 1 kHz as it is. */
const EMPHASIS_HZ = { from: 300, level: 1000, to: 10_000 }
/** No corner lies above this share of the rate. */
const TOP_SHARE = 0.45

type FilterSettings = Pick<AirSettings, 'couplingHz' | 'lowPassHz' | 'emphasis'>
type Filter = (value: number) => number

/** What lies between a receiver and its user: a coupling capacitor, and in audio a voice path. */
export class ReceiverFilters {
  /** One chain for audio, or one for each of I and Q. */
  private readonly chains: Filter[][]

  constructor(
    format: SignalFormat,
    private readonly settings: FilterSettings,
  ) {
    this.chains = Array.from({ length: frameWidth(format) }, () => chainOf(format, settings))
  }

  isFor({ couplingHz, lowPassHz, emphasis }: FilterSettings): boolean {
    const own = this.settings
    return own.couplingHz === couplingHz && own.lowPassHz === lowPassHz && own.emphasis === emphasis
  }

  processInPlace(samples: Float32Array): void {
    const width = this.chains.length
    this.chains.forEach((chain, part) => {
      for (const filter of chain) {
        for (let at = part; at < samples.length; at += width) samples[at] = filter(samples[at])
      }
    })
  }
}

function chainOf({ kind, rateHz }: SignalFormat, settings: FilterSettings): Filter[] {
  const { couplingHz, lowPassHz, emphasis } = settings
  const section = (type: BiquadOptions['type'], cornerHz: number, q?: number): Filter => {
    const filter = new Biquad({ type, rateHz, q, cornerHz: Math.min(cornerHz, TOP_SHARE * rateHz) })
    return (value) => filter.step(value)
  }
  const chain = couplingHz > 0 ? [section('high-pass', couplingHz)] : []
  if (kind === 'iq') return chain
  if (lowPassHz > 0) chain.push(section('low-pass', lowPassHz, Math.SQRT1_2))
  const levelGain = Math.hypot(1, EMPHASIS_HZ.level / EMPHASIS_HZ.from)
  if (emphasis === 'de') chain.push(section('low-pass', EMPHASIS_HZ.from), (x) => levelGain * x)
  if (emphasis === 'pre') {
    const toHz = Math.min(EMPHASIS_HZ.to, TOP_SHARE * rateHz)
    const rise = Math.tan((Math.PI * toHz) / rateHz) / ((Math.PI * EMPHASIS_HZ.from) / rateHz)
    const treble = section('high-pass', toHz)
    chain.push((value) => (value + (rise - 1) * treble(value)) / levelGain)
  }
  return chain
}
