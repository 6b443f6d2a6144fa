import type { Figures } from '../../../paging/offers/tune-meter'
import { levelMeterOf, TOO_NOISY, type MeterId, type TuneMeasurement } from '../readings'
import type { TunedSystem } from '../target'
import type { Content } from './content'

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
  'The levels cannot be told apart: too much noise, droop or filtering, or another mode. Use the 1010 pattern meanwhile.'
/** Past this depth AM cuts its carrier off, and past this share of its deviation FM outgrows the channel. */
const OVERMODULATED = { depthPercent: 97, deviationShare: 1.15 }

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
    figures[modulationMeterOf(system)] = isBlurred
      ? { missing: TOO_NOISY }
      : { value, doubtIfOff: content.peakDoubt }
    const { distortion } = content.figures
    if (distortion && 'value' in distortion && isOvermodulated(value, system)) {
      const doubtIfOff = 'Too much modulation distorts by itself. Set the level first.'
      figures.distortion = { ...distortion, doubtIfOff }
    }
  }
  levels.forEach((level, index) => {
    if (level !== undefined) figures[levelMeterOf(index)] = { value: scale * level }
  })
  return figures
}

function isOvermodulated(peak: number, { modulation, deviationHz }: TunedSystem): boolean {
  const { depthPercent, deviationShare } = OVERMODULATED
  return peak > (modulation === 'am' ? depthPercent : deviationShare * deviationHz)
}

/** Why a meter stays blank, if the reason is not just the kind of signal. */
export function whyMissing(id: MeterId, { problem, content }: Observation): string | undefined {
  const needsTones = ['besselNull', 'distortion', 'response'].includes(id)
  return problem ?? (content?.kind === 'closed eye' && !needsTones ? CLOSED_EYE : undefined)
}
