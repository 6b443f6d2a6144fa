import type { Scope } from '@shared/modem/fsk/scope'
import type { Axis, PlotFrame, PlotSpec, Range, Series } from '../../../plots/plot-types'
import type { FadingCounts } from './fading-counts'
import { kilohertz, paintRules, ticksAt } from '../marks'
import { Phosphor } from './phosphor'

/** The scope's samples before this show filter and loop settling. */
const SETTLED_MS = 1.3
const TIME_AXIS: Axis = { label: 'Time (ms)', range: [0, 84] }
/** Close enough to see single symbols. */
export const FIRST_ZOOM_MS: Range = [70, 80]
const ANGLE_RANGE: Range = [-190, 190]
const ANGLE_TICKS = ticksAt(-180, -90, 0, 90, 180)
const LOOP_FREQUENCY_AXIS: Axis = { label: 'Offset (kHz)', range: [-14, 14] }

export const degrees = (radians: number) => (radians * 180) / Math.PI
export const sampleMs = ({ rateHz }: Scope, sample: number) => (1000 * sample) / rateHz

function againstTime(y: Axis, series: Series[]): PlotSpec {
  return { x: TIME_AXIS, y, series, cursorGroup: 'fsk-loop' }
}

function angleAgainstTime(label: string, colour: string): PlotSpec {
  return againstTime({ label, range: ANGLE_RANGE, ticks: ticksAt(-180, 0, 180) }, [
    { label, colour, width: 1 },
  ])
}

export const PHASE_SPEC = angleAgainstTime('Phase (°)', '--series-1')
export const PHASE_ERROR_SPEC = angleAgainstTime('Error (°)', '--series-6')
export const FREQUENCY_SPEC = againstTime({ ...LOOP_FREQUENCY_AXIS, ticks: ticksAt(-10, 0, 10) }, [
  { label: 'Loop', colour: '--line-strong', width: 1 },
  { label: 'Output, after the boxcar', colour: '--series-3', width: 1.75 },
])

/** The loop's three signals, each with a rule at the chosen sample if there is one. */
export function loopFrames(scope: Scope, chosenSample?: number) {
  const { loop, outputHz } = scope
  if (!loop) return undefined
  const timesMs = outputHz.map((_, sample) => sampleMs(scope, sample))
  const rulesMs = chosenSample === undefined ? [] : [timesMs[chosenSample]]
  const frame = (...series: Float32Array[]): PlotFrame => ({
    columns: [timesMs, ...series],
    zeroSeconds: scope.startSeconds,
    paintOver: (surface) => paintRules(surface, 'x', rulesMs, '--accent'),
  })
  return {
    phase: frame(loop.phaseRad.map(degrees)),
    phaseError: frame(loop.phaseErrorRad.map(degrees)),
    frequency: frame(loop.frequencyHz.map(kilohertz), outputHz.map(kilohertz)),
  }
}

export const PHASE_PLANE_SPEC: PlotSpec = {
  x: { label: 'Phase error (°)', range: ANGLE_RANGE, ticks: ANGLE_TICKS },
  y: LOOP_FREQUENCY_AXIS,
}

export const PHASE_PLANE_SCREEN = new Phosphor(
  { x: ANGLE_RANGE, y: LOOP_FREQUENCY_AXIS.range, colour: '--series-2' },
  (beam, { loop, rateHz }, firstSample) => {
    const first = Math.max(firstSample, Math.ceil((SETTLED_MS * rateHz) / 1000))
    for (let n = first; loop && n < loop.frequencyHz.length; n++) {
      beam.dot(degrees(loop.phaseErrorRad[n]), kilohertz(loop.frequencyHz[n]))
    }
  },
)

export function phasePlaneFrame({ loop }: Scope, counts: FadingCounts): PlotFrame | undefined {
  if (!loop) return undefined
  return {
    paintUnder: (surface) => PHASE_PLANE_SCREEN.paint(surface, counts),
    table: () => ({
      header: [PHASE_PLANE_SPEC.x.label, PHASE_PLANE_SPEC.y.label],
      rows: Array.from(loop.phaseErrorRad, (radians, n) => [
        degrees(radians),
        kilohertz(loop.frequencyHz[n]),
      ]),
    }),
  }
}
