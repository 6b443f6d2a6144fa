import type { DeviceSettings } from '@shared/api/devices'
import { dbToAmplitude } from '@shared/dsp/decibels'
import type { Direction } from '../device'

/** The factors for the left and the right channel. An input adds the two. */
export function channelGains(direction: Direction, settings: DeviceSettings): [number, number] {
  const { audioChannel = direction === 'input' ? 'left' : 'both', gainDb = 0 } = settings
  const gain = dbToAmplitude(gainDb)
  if (audioChannel === 'left') return [gain, 0]
  if (audioChannel === 'right') return [0, gain]
  return direction === 'input' ? [gain / 2, gain / 2] : [gain, gain]
}
