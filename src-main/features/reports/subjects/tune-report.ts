import {
  eyeTraces,
  LEVEL_AXIS,
  modulationAxis,
  spectrumAxis,
  spectrumKilohertz,
  SWEEP_AXIS,
} from '@shared/features/tune/plot-axes'
import {
  needsAttention,
  VERDICT_LABELS,
  type HeardTone,
  type MeterReading,
  type TuneMeasurement,
  type TuneTraces,
} from '@shared/features/tune/readings'
import type { TunedSystem } from '@shared/features/tune/tuned-system'
import { chart, guides, HALF_WIDTH, stroke, through } from '@shared/charts/report-chart'
import { eyeChart } from '../charts/eye-chart'
import {
  ACCENT,
  chartsPart,
  factsPart,
  type Cell,
  type Part,
  type Report,
  type Statement,
} from '../report'
import { fixed } from '../wording'

export interface TuneFindings {
  subject: string
  /** Where the signal came from. */
  source: Part
  method: string
  system: TunedSystem
  measurement: TuneMeasurement
}

const READING_COLUMNS = [
  { heading: 'Meter', share: 2.6 },
  { heading: 'Reading', share: 2, isNumeric: true },
  { heading: 'Target', share: 2.8 },
  { heading: 'Verdict', share: 1.7 },
  { heading: 'Remark', share: 5 },
]

export function tuneReport({ subject, source, method, system, measurement }: TuneFindings): Report {
  const { heard, snrDb, readings, traces } = measurement
  const checked = factsPart([
    [
      'Checked as',
      system.name === 'ermes' ? 'ERMES' : `Eurosignal, ${system.modulation.toUpperCase()}`,
    ],
    ['Heard', heard],
    ['SNR in 25 kHz', snrDb !== undefined && `${fixed(snrDb, 1)} dB`],
    ['Method', method],
  ])
  return {
    title: 'Transmitter check',
    subject,
    createdUtcMs: Date.now(),
    verdicts: verdictsOf(measurement),
    sections: [
      { heading: 'Signal and settings', parts: [checked, source] },
      {
        heading: 'Measurements',
        parts: [{ kind: 'table', columns: READING_COLUMNS, rows: readings.map(rowOf) }],
      },
      { heading: 'Plots', parts: traces ? plotsOf(traces, system) : [] },
      {
        heading: 'Tones',
        parts: traces?.tones.length ? [toneTable(traces.tones, traces.unit)] : [],
      },
    ],
  }
}

function verdictsOf({ readings, warnings }: TuneMeasurement): Statement[] {
  const faulty = readings.filter(needsAttention)
  const goodCount = readings.filter(({ verdict }) => verdict === 'good').length
  const openCount = readings.length - goodCount - faulty.length
  const counts = `On target: ${goodCount} of ${readings.length} meters. Off target: ${faulty.length}. Without a verdict: ${openCount}.`
  return [
    { text: counts, tone: faulty.length > 0 ? 'bad' : goodCount > 0 ? 'good' : 'neutral' },
    ...faulty.map((reading): Statement => {
      const verdict = VERDICT_LABELS[reading.verdict].toLowerCase()
      return { text: `${reading.label} is ${verdict}: ${valueText(reading)}.`, tone: 'bad' }
    }),
    ...warnings.map((text): Statement => ({ text, tone: 'neutral' })),
  ]
}

function valueText({ value, text, unit }: MeterReading): string {
  return value === undefined ? text : `${text} ${unit}`.trim()
}

function rowOf(reading: MeterReading): Cell[] {
  const { label, target, verdict, detail, advice } = reading
  const tone = needsAttention(reading) ? 'bad' : verdict === 'good' ? 'good' : 'neutral'
  const remark = [detail, advice].filter(Boolean).join('\n')
  return [label, valueText(reading), target, { text: VERDICT_LABELS[verdict], tone }, remark]
}

function plotsOf({ spectrum, waveform, eye, unit }: TuneTraces, system: TunedSystem): Part[] {
  const y = modulationAxis(unit, system)
  const width = eye && waveform ? HALF_WIDTH : undefined
  const caption = y.targets.length > 0 ? 'The dashed lines are the targets.' : 'Uncalibrated audio.'
  const spectrumSpec = {
    title: 'Spectrum',
    caption: `Bins of ${fixed(spectrum.binHz, 1)} Hz.`,
    x: spectrumAxis(spectrum.kind, system),
    y: LEVEL_AXIS,
  }
  const spectrumPlot = chart(spectrumSpec, (scales) => [
    stroke(through(scales, spectrumKilohertz(spectrum), spectrum.levelsDb), ACCENT),
  ])
  const sweep =
    waveform &&
    chart({ title: 'Demodulated signal', caption, x: SWEEP_AXIS, y, width }, (scales) => {
      const times = Array.from(waveform.values, (_, n) => n * waveform.stepMs)
      const values = waveform.values.map((value) => value * y.factor)
      return [stroke(through(scales, times, values), ACCENT), guides(scales, SWEEP_AXIS, y.targets)]
    })
  const eyes = eye && eyeTraces(eye, y.factor)
  const traces = eyes?.traces.map((values) => ({ times: eyes.times, values }))
  const eyePlot = traces && eyeChart({ caption, y, width }, traces, y.targets)
  return [...chartsPart(spectrumPlot), ...chartsPart(sweep, eyePlot)]
}

function toneTable(tones: HeardTone[], unit: string): Part {
  const headings = ['Nominal (Hz)', 'Measured (Hz)', 'Error (%)', `Amplitude (${unit})`]
  const rows = tones.map(({ nominalHz, frequencyHz, amplitude }) => [
    fixed(nominalHz, 1),
    fixed(frequencyHz, 1),
    fixed(100 * (frequencyHz / nominalHz - 1), 2),
    fixed(amplitude, unit === 'FS' ? 3 : 1),
  ])
  return {
    kind: 'table',
    columns: headings.map((heading) => ({ heading, share: 1, isNumeric: true })),
    rows,
  }
}
