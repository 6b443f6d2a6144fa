import { FIELD_LABELS, type Annotation, type RecordingInfo } from '@shared/api/recording-formats'
import type { Span } from '@shared/api/recordings'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { besidesPages, endOf } from '@shared/features/recordings/page-list'
import { tuningFor } from '@shared/features/recordings/tuning'
import { findSystem } from '@shared/systems'
import type { Recording } from '../../../files/formats/recording'
import { Probe } from '../../recordings/inspect/probe'
import { meanSpectrum, surveySpectra } from '../../recordings/inspect/spectra'
import { receiverChart } from '../charts/receiver-chart'
import { shownBand, spectrumChart, waterfallChart } from '../charts/spectrum-charts'
import {
  chartsPart,
  factsPart,
  tablePart,
  type Chart,
  type Part,
  type Report,
  type Section,
} from '../report'
import { fixed, formatText, utcText } from '../wording'
import {
  measurementSection,
  MOST_LISTED_PAGES,
  pageSection,
  receptionVerdicts,
  systemsOf,
} from './reception'

/** A receiver needs this much signal to lock to before the page that is drawn. */
const LEAD_SECONDS = 3

/** What decoding has found. */
export interface RecordingFindings {
  info: RecordingInfo
  pages: ReceiverEvent[]
  diagnoses: Diagnosis[]
  notes?: Annotation[]
  /** What was asked of the decoder, in words. */
  decoding?: string
  detector?: string
  /** How the latest decoding went, if there is anything to say. */
  outcome?: string
  /** Why pages may be missing. */
  remark?: string
}

export async function recordingReport(
  recording: Recording,
  findings: RecordingFindings,
): Promise<Report> {
  const { info, pages, diagnoses, decoding, outcome, remark } = findings
  const warnings = [...info.warnings, remark, outcome && `The last decoding: ${outcome}`]
  const facts = recordingFacts(info, [['Decoder', decoding]])
  const cellOf = ({ time }: ReceiverEvent) => fixed(time, 2)
  return {
    title: 'Recording report',
    subject: info.name,
    createdUtcMs: Date.now(),
    verdicts: [
      ...receptionVerdicts(pages, diagnoses),
      ...warnings.flatMap((text) => (text ? [{ text, tone: 'neutral' as const }] : [])),
    ],
    sections: [
      { heading: 'Recording and settings', parts: [facts] },
      measurementSection(pages),
      { heading: 'Plots', parts: await plotsOf(recording, findings) },
      noteSection(findings),
      pageSection(pages, { heading: 'Time (s)', share: 1.3, isNumeric: true, cellOf }),
    ],
  }
}

export function recordingFacts(info: RecordingInfo, more: Parameters<typeof factsPart>[0]): Part {
  const { name, container, format, frameCount, startUtcMs, guesses } = info
  return factsPart([
    ['File', `${name} (${container})`],
    ['Input', formatText(format)],
    ['Length', frameCount !== undefined && `${fixed(frameCount / format.rateHz, 2)} s`],
    ['Start', startUtcMs !== undefined && utcText(startUtcMs)],
    ...guesses
      .filter(
        ({ field, source }) => field === 'encoding' || !['header', 'default'].includes(source),
      )
      .map(({ field, value, reason }): [string, string] => [
        FIELD_LABELS[field],
        `${value}, ${reason}`,
      ]),
    ...more,
  ])
}

async function plotsOf(
  recording: Recording,
  { pages, detector }: RecordingFindings,
): Promise<Part[]> {
  const { format, frameCount } = recording.info
  if (!frameCount) return []
  const span: Span = [0, frameCount / format.rateHz]
  const bandHz = shownBand(format, pages)
  const spectrum = await meanSpectrum(recording, span)
  const charts: (Chart | undefined)[] = [
    spectrumChart(spectrum, format, 'The mean of stretches from all over the recording.'),
    waterfallChart(await surveySpectra(recording, { span, bandHz }), format, pages),
  ]
  for (const system of systemsOf(pages)) {
    const own = pages.filter((page) => page.system === system)
    const page = own.find(({ time }) => time >= LEAD_SECONDS) ?? own[own.length - 1]
    charts.push(await chartOfPage(recording, page, detector))
  }
  return charts.flatMap((chart) => chartsPart(chart))
}

async function chartOfPage(recording: Recording, page: ReceiverEvent, detector?: string) {
  const { system } = page
  const tuning = { ...tuningFor(page, recording.format), detector }
  const probe = new Probe(recording, tuning, Math.max(0, page.time - LEAD_SECONDS))
  const hindsightSeconds = findSystem(system).report?.hindsightSeconds ?? 0
  await probe.catchUp(endOf(page) + hindsightSeconds)
  if (hindsightSeconds > 0) probe.finishIfAtEnd()
  const data = probe.inspect()
  return data && receiverChart({ system, data })
}

function noteSection({ info, pages, notes = [] }: RecordingFindings): Section {
  const { rateHz } = info.format
  const rows = [...besidesPages(info.annotations, pages, rateHz), ...notes]
    .sort((a, b) => a.startFrame - b.startFrame)
    .slice(0, MOST_LISTED_PAGES)
    .map(({ startFrame, frameCount, label = '', comment = '' }) => [
      fixed(startFrame / rateHz, 2),
      frameCount ? fixed(frameCount / rateHz, 2) : '',
      label,
      comment,
    ])
  const columns = [
    { heading: 'Time (s)', share: 1.3, isNumeric: true },
    { heading: 'Length (s)', share: 1.5, isNumeric: true },
    { heading: 'Label', share: 3 },
    { heading: 'Comment', share: 8 },
  ]
  return {
    heading: 'Annotations',
    parts: tablePart(columns, rows),
  }
}
