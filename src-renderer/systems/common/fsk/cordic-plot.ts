import type { CordicDesign, CordicStep } from '@shared/modem/fsk/detectors/cordic-loop'
import type { PlotFrame, PlotSpec } from '../../../plots/plot-types'

/** Later steps lie too close together for their numbers. */
const NUMBERED_STEPS = 4

/** One sample's way through the chip. */
export interface CordicSample {
  design: CordicDesign
  i: number
  q: number
  phase: number
  steps: CordicStep[]
}

export function cordicSpec(design: CordicDesign | undefined): PlotSpec {
  const reach = 2 ** ((design?.wordBits ?? 12) - 2)
  return {
    x: { label: 'x', range: [-0.2 * reach, 0.65 * reach] },
    y: { label: 'y: the phase error', range: [-0.45 * reach, 0.45 * reach] },
    isotropic: true,
  }
}

/** The vector as each step turns and stretches it. */
export function cordicFrame(steps: CordicStep[]): PlotFrame {
  return {
    paintOver({ context, x, y, colour }) {
      steps.forEach((step, index) => {
        const isLast = index === steps.length - 1
        const ownColour = isLast ? '--accent' : index === 0 ? '--series-1' : '--line-strong'
        context.strokeStyle = context.fillStyle = colour(ownColour)
        context.lineWidth = isLast || index === 0 ? 2 : 1
        context.beginPath()
        context.moveTo(x(0), y(0))
        context.lineTo(x(step.x), y(step.y))
        context.stroke()
        context.beginPath()
        context.arc(x(step.x), y(step.y), 2.5, 0, 2 * Math.PI)
        context.fill()
      })
      context.strokeStyle = context.fillStyle = colour('--text')
      context.lineWidth = 1
      context.beginPath()
      for (const step of steps) context.lineTo(x(step.x), y(step.y))
      context.stroke()
      steps.slice(0, NUMBERED_STEPS).forEach((step, index) => {
        const direction = Math.atan2(step.y, step.x)
        const left = x(step.x) + 11 * Math.cos(direction)
        context.fillText(String(index), left, y(step.y) - 11 * Math.sin(direction))
      })
    },
    table: () => ({
      header: ['Step', 'x', 'y', 'Angle left'],
      rows: steps.map(({ x, y, angle }, index) => [index, x, y, angle]),
    }),
  }
}
