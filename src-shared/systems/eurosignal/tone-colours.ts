import { IDLE, REPEAT, toneIndex, TONES } from './tone-plan'
import { blend } from '../../charts/plot-colours'

const FIRST_DIGIT = toneIndex('0')

/** From yellow to blue, the axis that colour-blind eyes keep; mid-light, to suit both themes. */
export function toneColour(symbol: string): string {
  if (symbol === IDLE) return '#8794a1'
  if (symbol === REPEAT) return '#ee7f4f'
  const position = (toneIndex(symbol) - FIRST_DIGIT) / (TONES.length - 1 - FIRST_DIGIT)
  const stops: [number, number, number][] = [
    [224, 176, 32],
    [104, 186, 96],
    [40, 170, 176],
    [84, 142, 232],
    [166, 126, 226],
  ]
  return `rgb(${blend(stops, position).join(',')})`
}

/** For text on any tone's colour. */
export const ON_TONE_COLOUR = '#0b0f14'

export function toneName(symbol: string): string {
  return { [IDLE]: 'Idle', [REPEAT]: 'Rep.' }[symbol] ?? symbol
}
