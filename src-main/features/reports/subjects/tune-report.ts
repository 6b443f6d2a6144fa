import { listInWords } from '@shared/base/words'
import {
  eyeTraces,
  LEVEL_AXIS,
  modulationAxis,
  spectrumAxis,
  spectrumKilohertz,
  SWEEP_AXIS,
} from '@shared/features/tune/plot-axes'
import {
  hasValue,
  needsAttention,
  VERDICT_LABELS,
  type MeterReading,
  type TuneMeasurement,
  type TuneTraces,
} from '@shared/features/tune/readings'
import { describeTarget, type TunedSystem } from '@shared/features/tune/target'
import type { HeardTone } from '@shared/paging/offers/tune'
import { chart, guides, HALF_WIDTH, stroke, through } from '@shared/charts/report-chart'
import { eyeChart } from '../charts/eye-chart'
import {
  ACCENT,
  chartsPart,
  factsPart,
  tablePart,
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
    ['Checked as', describeTarget(system)],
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
        parts: [
          ...tablePart(READING_COLUMNS, readings.filter(hasValue).map(rowOf)),
          ...blanksOf(readings),
        ],
      },
      { heading: 'Plots', parts: traces ? plotsOf(traces, system) : [] },
      {
        heading: 'Tones',
        parts: traces?.tones.length ? [toneTable(traces.tones, traces.unit)] : [],
      },
    ],
  }
}

function verdictsOf({ heard, readings, warnings }: TuneMeasurement): Statement[] {
  const faulty = readings.filter(needsAttention)
  const goodCount = readings.filter(({ verdict }) => verdict === 'good').length
  const judgedCount = goodCount + faulty.length
  const counts =
    judgedCount > 0
      ? `On target: ${goodCount} of the ${judgedCount} meters that could judge this signal.`
      : `No meter could judge this signal. Heard: ${heard.toLowerCase()}.`
  return [
    { text: counts, tone: faulty.length > 0 ? 'bad' : goodCount > 0 ? 'good' : 'neutral' },
    ...faulty.map((reading): Statement => {
      const verdict = VERDICT_LABELS[reading.verdict].toLowerCase()
      return { text: `${reading.label} is ${verdict}: ${valueText(reading)}.`, tone: 'bad' }
    }),
    ...warnings.map((text): Statement => ({ text, tone: 'neutral' })),
  ]
}

/** The meters without a reading, by their reason. */
function blanksOf(readings: MeterReading[]): Part[] {
  const blank = readings.filter((reading) => !hasValue(reading))
  return [...new Set(blank.map(({ advice }) => advice))].map((reason) => {
    const labels = blank.filter(({ advice }) => advice === reason).map(({ label }) => label)
    return { kind: 'paragraph', text: `Not measured: ${listInWords(labels)}. ${reason}` }
  })
}

function valueText({ text, unit }: MeterReading): string {
  return `${text} ${unit}`.trim()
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
