import type { HeardTone, PlanTone } from '@shared/paging/offers/tune'
import {
  EYE_AXIS,
  eyeTraces,
  LEVEL_AXIS,
  spectrumAxis,
  spectrumKilohertz,
  SWEEP_AXIS,
  type ModulationAxis,
} from '@shared/features/tune/plot-axes'
import type { TuneTraces } from '@shared/features/tune/readings'
import type { TunedSystem } from '@shared/features/tune/target'
import type { PlotFrame, PlotSpec, Surface } from '../../plots/plot-types'

export interface Plot {
  title: string
  spec: PlotSpec
  frame?: PlotFrame
  empty: string
}

const BAR_WIDTH = 0.66
const EYE_TRACE_OPACITY = 0.22

export function spectrumPlot(traces: TuneTraces | undefined, system: TunedSystem): Plot {
  const spectrum = traces?.spectrum
  const series = [{ label: LEVEL_AXIS.label, colour: '--series-1', width: 1, filled: true }]
  return {
    title: 'Spectrum',
    spec: { x: spectrumAxis(spectrum?.kind ?? 'iq', system), y: LEVEL_AXIS, series },
    frame: spectrum && { columns: [spectrumKilohertz(spectrum), spectrum.levelsDb] },
    empty: 'Waiting for the input.',
  }
}

export function waveformPlot(traces: TuneTraces | undefined, axis: ModulationAxis): Plot {
  const { label, range, factor, targets } = axis
  const waveform = traces?.waveform
  return {
    title: 'Waveform',
    spec: { x: SWEEP_AXIS, y: { label, range }, series: [{ label, colour: '--series-1' }] },
    frame: waveform && {
      columns: [
        waveform.values.map((_, n) => n * waveform.stepMs),
        waveform.values.map((value) => factor * value),
      ],
      paintUnder: (surface) => paintTargets(surface, targets),
    },
    empty: 'No signal to demodulate.',
  }
}

export function eyePlot(traces: TuneTraces | undefined, axis: ModulationAxis): Plot {
  const { label, range, factor, targets } = axis
  const plot = {
    title: 'Eye',
    spec: { x: EYE_AXIS, y: { label, range } },
    empty: 'Needs the pseudo-random pattern, or traffic.',
  }
  if (!traces?.eye) return plot
  const { times, traces: lines } = eyeTraces(traces.eye, factor)
  const paintOver = (surface: Surface) => {
    const { context, x, y, colour } = surface
    context.strokeStyle = colour('--series-1')
    context.globalAlpha = EYE_TRACE_OPACITY
    for (const line of lines) {
      context.beginPath()
      line.forEach((value, n) => context.lineTo(x(times[n]), y(value)))
      context.stroke()
    }
    context.globalAlpha = 1
    paintTargets(surface, targets)
  }
  const table = () => ({
    header: [EYE_AXIS.label, ...lines.map((_, index) => `Trace ${index + 1}`)],
    rows: times.map((time, n) => [time, ...lines.map((line) => line[n])]),
  })
  return { ...plot, frame: { paintOver, table } }
}

/** A bar for each tone of the plan that was heard. */
export function tonesPlot(
  traces: TuneTraces | undefined,
  axis: ModulationAxis,
  plan: readonly PlanTone[],
): Plot {
  const rising = [...plan].sort((a, b) => a.frequencyHz - b.frequencyHz)
  const span = `${rising[0].frequencyHz} to ${rising[rising.length - 1].frequencyHz} Hz`
  const { label, range, factor, targets } = axis
  const ticks = rising.map(({ symbol }, value) => ({ value, label: symbol }))
  const spec: PlotSpec = {
    x: { label: `Tone, from ${span}`, range: [-0.7, plan.length - 0.3], ticks },
    y: { label: label.replace('Frequency', 'Deviation'), range: [0, range[1]] },
  }
  const placeOf = ({ nominalHz }: HeardTone) =>
    rising.findIndex(({ frequencyHz }) => frequencyHz === nominalHz)
  const tones = traces?.tones.filter((tone) => placeOf(tone) >= 0) ?? []
  const paintOver = (surface: Surface) => {
    const { context, x, y } = surface
    for (const tone of tones) {
      const place = placeOf(tone)
      const top = y(factor * tone.amplitude)
      context.fillStyle = rising[place].colour
      context.fillRect(x(place - BAR_WIDTH / 2), top, x(BAR_WIDTH) - x(0), y(0) - top)
    }
    paintTargets(surface, targets)
  }
  const table = () => ({
    header: ['Nominal (Hz)', 'Measured (Hz)', spec.y.label],
    rows: tones.map((tone) => [tone.nominalHz, tone.frequencyHz, factor * tone.amplitude]),
  })
  const frame = tones.length > 0 ? { paintOver, table } : undefined
  return { title: 'Tones', spec, frame, empty: 'No tone of the plan is heard.' }
}

function paintTargets({ context, width, y, colour }: Surface, targets: number[]): void {
  context.strokeStyle = colour('--accent')
  context.setLineDash([5, 4])
  context.beginPath()
  for (const target of targets) {
    context.moveTo(0, y(target))
    context.lineTo(width, y(target))
  }
  context.stroke()
}
