import { fixed } from '../../components/format'
import type { Axis, Colour, Surface } from '../../plots/plot-types'

/** From the lowest frequency up, with the two bits that each level stands for. */
const LEVEL_SERIES = ['00', '01', '11', '10'].map((label, level) => ({
  label,
  colour: `--series-${level + 1}`,
}))

/** Two levels stand for different bits in different systems, so they go by their side of the carrier. */
const TWO_LEVEL_SERIES = [
  { ...LEVEL_SERIES[0], label: '−' },
  { ...LEVEL_SERIES[3], label: '+' },
]

export const levelSeries = (levels: number) => (levels === 2 ? TWO_LEVEL_SERIES : LEVEL_SERIES)

export const ticksAt = (...values: number[]) =>
  values.map((value) => ({ value, label: fixed(value) }))

export const FREQUENCY_AXIS: Axis = { label: 'Frequency (kHz)', range: [-8, 8] }

export const kilohertz = (hertz: number) => hertz / 1000

/** Dashed lines right across the plot, at values of one axis. */
export function paintRules(surface: Surface, axis: 'x' | 'y', values: number[], colour: Colour) {
  const { context, width, height } = surface
  context.beginPath()
  for (const value of values) {
    const at = Math.round(surface[axis](value)) + 0.5
    context.moveTo(axis === 'x' ? at : 0, axis === 'x' ? 0 : at)
    context.lineTo(axis === 'x' ? at : width, axis === 'x' ? height : at)
  }
  context.strokeStyle = surface.colour(colour)
  context.setLineDash([4, 4])
  context.stroke()
  context.setLineDash([])
}
