import { powerToDb } from '../../../dsp/decibels'
import type { Figure, Figures } from '../../../paging/offers/tune-meter'
import { DEVIATION_ADVICE } from '../meters'
import { levelMeterOf, TOO_NOISY } from '../readings'
import type { TestSignal } from '../test-signal-schema'
import { levelWithin, type TunedSystem } from '../target'
import type { ChannelSpectrum } from './channel-spectrum'
import type { Demodulator } from './demodulator'
import { NO_SIGNAL, scaledFigures, type Observation } from './observation'
import { mean } from './statistics'
import type { WaveformReader } from './waveform-reader'

export interface IqScene {
  samples: Float32Array
  spectrum: ChannelSpectrum
  system: TunedSystem
  signal?: TestSignal
  demodulator: Demodulator
  reader: WaveformReader
}

/** Signal over noise in 25 kHz. */
const LEAST_SNR_DB = { present: -5, am: 0, fm: 5, wideFm: 9, bandwidth: 6, closedEye: 6 }
/** Of the signal's power. Fully modulated AM keeps two thirds in its carrier. */
const LEAST_CARRIER_SHARE = { am: 0.45, unmodulated: 0.9 }
/** Below this the line is lost in the noise that was taken out. */
const DEEPEST_NULL_SHARE = 1e-5
const WIDEN_BOTH_ENDS =
  'The audio path closes the eye. Bypass the speech filter, and couple it directly or by a larger capacitor.'
const UNMODULATED = 'The carrier is not modulated. Check the audio cable and the radio’s input.'

export function observeIq(scene: IqScene): Observation {
  const { spectrum, system } = scene
  const { snrDb } = spectrum
  if (!(snrDb > LEAST_SNR_DB.present)) return NO_SIGNAL
  const found = system.modulation === 'am' ? observeAm(scene) : observeFm(scene)
  const figures = { bandwidth: bandwidthOf(scene), ...found.figures, ...closedEye(scene, found) }
  return { ...found, snrDb, figures }
}

function bandwidthOf({ spectrum, signal }: IqScene): Figure {
  if (spectrum.snrDb < LEAST_SNR_DB.bandwidth) return { missing: TOO_NOISY }
  const isLikeTraffic = signal === undefined || signal.kind === 'random'
  const doubtIfOff = isLikeTraffic ? undefined : 'This test signal may be wider than pages are.'
  return { value: spectrum.occupiedBandwidthHz / 1000, doubtIfOff }
}

/** If our own pattern comes back strong and still unreadable, only the audio path is left to blame. */
function closedEye({ spectrum, signal }: IqScene, { content }: Observation): Figures {
  const isOurs = signal?.kind === 'random' && content?.kind === 'closed eye'
  if (!isOurs || spectrum.snrDb < LEAST_SNR_DB.closedEye) return {}
  return { eye: { value: 0, advice: WIDEN_BOTH_ENDS } }
}

function observeAm(scene: IqScene): Observation {
  const { samples, spectrum, system, signal, demodulator, reader } = scene
  const lineHz = spectrum.strongestLineHz
  if (spectrum.lineShare(lineHz) < LEAST_CARRIER_SHARE.am) {
    const problem = 'This signal has no steady carrier, so it is not AM. Check the radio’s mode.'
    return { heard: 'A signal that is not AM', figures: {}, problem }
  }
  const { waveform, carrierHz } = demodulator.am(samples, lineHz)
  const content = reader.read(waveform, signal)
  if (!content) return bareCarrier(scene, carrierHz, waveform)
  const scaled = scaledFigures(content, system, 1)
  const figures = { carrier: { value: carrierHz }, ...content.figures, ...scaled }
  return { heard: content.heard, figures, waveform, content }
}

function observeFm(scene: IqScene): Observation {
  const { samples, spectrum, system, signal, demodulator, reader } = scene
  if (spectrum.snrDb < LEAST_SNR_DB.fm) {
    return { heard: 'A weak signal', figures: {}, problem: TOO_NOISY }
  }
  const isWeak = spectrum.snrDb < LEAST_SNR_DB.wideFm
  const waveform = demodulator.fm(samples, spectrum.centroidHz, isWeak)
  const content = reader.read(waveform, signal)
  if (!content) return observeSteady(scene, waveform)

  const { centre, heard } = content
  const figures: Figures = { ...content.figures, ...scaledFigures(content, system, 1) }
  if (centre !== undefined) figures.carrier = { value: centre }
  if (centre !== undefined && content.kind === 'tones' && signal?.kind === 'bessel-null') {
    const share = Math.max(DEEPEST_NULL_SHARE, spectrum.lineShare(centre))
    // The line is as strong on either side of its null, so the deviation must tell the way.
    const way = (content.peak ?? 0) < signal.deviationHz ? 'low' : 'high'
    figures.besselNull = { value: powerToDb(share), advice: DEVIATION_ADVICE[way] }
  }
  return { heard, figures, waveform, content }
}

function observeSteady(scene: IqScene, waveform: Float32Array): Observation {
  const { spectrum, system, signal } = scene
  const value = mean(waveform)
  if (spectrum.lineShare(value) < LEAST_CARRIER_SHARE.unmodulated) {
    const wanted = system.fsk
      ? `a tone nor data at ${system.fsk.mode.symbolRateHz} Bd`
      : 'FM tones nor a carrier'
    const problem = `This signal is neither ${wanted}. Check the system and the radio’s mode.`
    return { heard: 'An unknown signal', figures: {}, problem, waveform }
  }
  if (signal?.kind !== 'level') return bareCarrier(scene, value, waveform)
  const figures = {
    [levelMeterOf(levelWithin(signal.level, system))]: { value, detail: 'carrier error included' },
  }
  return { heard: 'A steady level', figures, waveform }
}

function bareCarrier({ spectrum, signal }: IqScene, value: number, waveform: Float32Array) {
  const found: Observation = { heard: 'A carrier', figures: { carrier: { value } }, waveform }
  if (spectrum.snrDb < LEAST_SNR_DB.am) return { ...found, problem: TOO_NOISY }
  return signal && signal.kind !== 'carrier' ? { ...found, problem: UNMODULATED } : found
}
