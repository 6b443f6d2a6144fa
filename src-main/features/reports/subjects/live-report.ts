import type { Overview } from '@shared/api/recordings'
import type { HeardEntry, OfSystem, SpectrumFrame } from '@shared/api/station'
import { listPages } from '@shared/features/recordings/page-list'
import { peakDb } from '../../recordings/inspect/spectra'
import { receiverChart } from '../charts/receiver-chart'
import { shownBand, spectrumChart, waterfallChart } from '../charts/spectrum-charts'
import { chartsPart, factsPart, type Chart, type Report } from '../report'
import { fixed, utcText } from '../wording'
import { measurementSection, pageSection, receptionVerdicts } from './reception'
import { stationFacts, stationSubject, type StationState } from './station-facts'

const WATERFALL_ROW_COUNT = 160

export interface LiveRun extends StationState {
  startUtcMs: number
  heard: HeardEntry[]
  /** How many older entries have made room for these. */
  droppedCount: number
  /** Of the last few seconds, oldest first. */
  spectra: SpectrumFrame[]
  inspection?: OfSystem<object>
}

export function liveReport(run: LiveRun): Report {
  const { status, startUtcMs, heard, droppedCount, inspection } = run
  const createdUtcMs = Date.now()
  // The input's own time starts again whenever it is opened.
  const pages = listPages(heard.map((entry) => ({ ...entry, time: entry.utcMs / 1000 })))
  const { level } = status
  const runFacts = factsPart([
    ['Run', `${utcText(startUtcMs)} to ${utcText(createdUtcMs)}`],
    [
      'Input level',
      level && `${fixed(level.rmsDb, 1)} dBFS RMS, ${fixed(level.peakDb, 1)} dBFS peak`,
    ],
    ['Left out', droppedCount > 0 && `${droppedCount} earlier entries, which the logbook has`],
  ])
  const charts = [...spectrumCharts(run), inspection && receiverChart(inspection)]
  const cellOf = ({ utcMs }: HeardEntry) => new Date(utcMs).toISOString().slice(11, 21)
  return {
    title: 'Live run report',
    subject: stationSubject(run),
    createdUtcMs,
    verdicts: receptionVerdicts(pages, status.diagnoses),
    sections: [
      { heading: 'Run and settings', parts: [runFacts, stationFacts(run)] },
      measurementSection(pages),
      { heading: 'Plots of the last seconds', parts: charts.flatMap((chart) => chartsPart(chart)) },
      pageSection(pages, { heading: 'UTC', share: 1.6, cellOf }),
    ],
  }
}

function spectrumCharts({ spectra, heard }: LiveRun): Chart[] {
  const latest = spectra.at(-1)
  if (!latest) return []
  const { format } = latest
  const levelsDb = latest.levelsDb.map((_, bin) => {
    const power = spectra.reduce((sum, { levelsDb }) => sum + 10 ** (levelsDb[bin] / 10), 0)
    return 10 * Math.log10(power / spectra.length)
  })
  const spectrum = spectrumChart(
    { ...latest, levelsDb },
    format,
    `The mean of ${spectra.length} spectra.`,
  )
  if (spectra.length < 2) return [spectrum]
  const sinceUtcMs = Date.now() - 1000 * latest.time
  const marks = heard.filter(({ kind, utcMs }) => kind === 'page' && utcMs > sinceUtcMs)
  const overview = overviewOf(spectra, shownBand(format, marks))
  return [spectrum, waterfallChart(overview, format, marks)]
}

/** The spectra came at uneven times, so each column takes the next one. */
function overviewOf(spectra: SpectrumFrame[], bandHz: Overview['bandHz']): Overview {
  const [from, to] = [spectra[0].time, spectra[spectra.length - 1].time]
  const rowHz = (bandHz[1] - bandHz[0]) / WATERFALL_ROW_COUNT
  const levels = spectra.flatMap((own, column) => {
    const due = from + ((to - from) * column) / spectra.length
    const spectrum = spectra.find(({ time }) => time >= due) ?? own
    return Array.from({ length: WATERFALL_ROW_COUNT }, (_, row) =>
      peakDb(spectrum, bandHz[0] + row * rowHz, rowHz),
    )
  })
  return {
    span: [from, to],
    bandHz,
    rowCount: WATERFALL_ROW_COUNT,
    levelsDb: Int8Array.from(levels),
  }
}
