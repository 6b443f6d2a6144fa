import type { Figures } from '../meters'
import { LEVEL_METERS, type MeterId, type TuneMeasurement } from '../readings'
import type { TunedSystem } from '../tuned-system'
import { TOO_NOISY } from './tone-figures'
import type { Content } from './waveform-reader'

/** All that one look at the input has found. */
export interface Observation extends Pick<TuneMeasurement, 'heard' | 'snrDb' | 'audioPeak'> {
  figures: Figures
  /** Why a meter has no figure, if the reason is not just the kind of signal. */
  problem?: string
  waveform?: Float32Array
  content?: Content
}

export const NO_SIGNAL: Observation = {
  heard: 'No signal',
  figures: {},
  problem: 'No signal. Start the transmitter, and check the receiver’s frequency and level.',
}

const MOST_DEPTH_SPREAD_POINTS = 0.4
const MOST_DEVIATION_SPREAD = 0.008
const CLOSED_EYE =
  'The four levels cannot be told apart: too much noise, droop or filtering. Use the preamble meanwhile.'

export function modulationMeterOf(system: TunedSystem): MeterId {
  return system.modulation === 'am' ? 'depth' : 'deviation'
}

/** The figures that need a known scale: so many hertz or percent to a unit of the waveform. */
export function scaledFigures(content: Content, system: TunedSystem, scale: number): Figures {
  const { peak, peakSpread = 0, levels = [] } = content
  const figures: Figures = {}
  if (peak !== undefined) {
    const value = scale * peak
    const isBlurred =
      system.modulation === 'am'
        ? value * peakSpread > MOST_DEPTH_SPREAD_POINTS
        : peakSpread > MOST_DEVIATION_SPREAD
    figures[modulationMeterOf(system)] = isBlurred ? { missing: TOO_NOISY } : { value }
  }
  levels.forEach((level, index) => {
    if (level !== undefined) figures[LEVEL_METERS[index]] = { value: scale * level }
  })
  return figures
}

/** Why a meter stays blank. */
export function whyMissing(id: MeterId, system: TunedSystem, observation: Observation): string {
  if (observation.problem) return observation.problem
  if (id === 'besselNull') return 'Needs the Bessel-null tone.'
  if (id === 'balance') return 'Needs the tone ladder, or pages.'
  if (id === 'distortion' || system.name === 'eurosignal') return 'Needs a tone.'
  if (observation.content?.kind === 'closed eye') return CLOSED_EYE
  return 'Needs the pseudo-random pattern, or traffic.'
}
