import { UsageError } from '../../base/errors'
import { createRateConverter, type RateConverter } from '../../dsp/block-resampler'
import { DownConverter } from '../../dsp/down-converter'
import type { SignalFormat } from '../../dsp/signal'
import { ClickBlanker } from '../../modem/conditioning/click-blanker'
import { AudioModem } from '../../modem/fsk/audio/audio-modem'
import { BASEBAND_RATE_HZ } from '../../modem/fsk/detectors/detector'
import type { DetectorSettings } from '../../modem/fsk/detectors/settings'
import { IqModem } from '../../modem/fsk/iq/iq-modem'
import type { FskSignal, Modem } from '../../modem/fsk/modem'

const LOWEST_RATES_HZ = { audio: 8000, iq: 12_000 }
/** A neighbour 25 kHz away begins at the stop band. */
const CHANNEL_FILTER = { passHz: 9000, stopHz: 16_000 }
/** The modem takes a sample to last until the next, which is near enough from this rate up. */
const LEAST_AUDIO_RATE_HZ = 20_000

export const acceptsFsk = ({ kind, rateHz }: SignalFormat) => rateHz >= LOWEST_RATES_HZ[kind]

export function requireFskFormat(label: string, format: SignalFormat): void {
  if (acceptsFsk(format)) return
  const { kind, rateHz } = format
  const name = kind === 'iq' ? 'I/Q' : 'audio'
  throw new UsageError(
    `${label} ${name} needs at least ${LOWEST_RATES_HZ[kind]} samples a second, not ${rateHz}`,
  )
}

/** A modem, and what brings the input to its rate if it is not there yet. */
export interface Tuner {
  modem: Modem
  converter?: RateConverter
  /** Follows the converter, since a strong neighbour hides clicks from the blankers in front. */
  blanker?: ClickBlanker
}

export function createTuner(
  format: SignalFormat,
  signal: FskSignal,
  settings: DetectorSettings,
): Tuner {
  const { kind, rateHz: inputRateHz } = format
  if (kind === 'iq') {
    const rates = { inputRateHz, outputRateHz: BASEBAND_RATE_HZ }
    const converter = new DownConverter({ ...rates, offsetHz: 0, ...CHANNEL_FILTER })
    const blanker = new ClickBlanker({ kind, rateHz: BASEBAND_RATE_HZ })
    return { modem: new IqModem(signal, settings), converter, blanker }
  }
  const outputRateHz = inputRateHz * Math.ceil(LEAST_AUDIO_RATE_HZ / inputRateHz)
  const modem = new AudioModem(outputRateHz, signal)
  if (outputRateHz === inputRateHz) return { modem }
  const band = { passHz: 0.41 * inputRateHz, stopHz: 0.59 * inputRateHz }
  return { modem, converter: createRateConverter({ kind, inputRateHz, outputRateHz, ...band }) }
}
