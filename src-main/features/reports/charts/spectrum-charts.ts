import type { Overview } from '@shared/api/recordings'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Spectrum } from '@shared/dsp/spectrum-analyser'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { heatPixel } from '@shared/charts/plot-colours'
import type { Axis } from '@shared/charts/svg-chart'
import { findSystem } from '@shared/systems'
import { PNG } from 'pngjs'
import { ACCENT, type Chart } from '../report'
import { fixed, megahertz } from '../wording'
import { chart, stroke, through } from '@shared/charts/report-chart'

const SPECTRUM_RANGE_DB = 100
const WATERFALL_RANGES_DB = { least: 30, most: 70 }
const MARK_COLOUR = '#2fc79b'
/** The strip above a waterfall in which pages are marked, as a share of its band. */
const MARK_SHARE = 0.06
/** The audio of FSK reaches this far. */
const AUDIO_REACH_HZ = 6000

export type Band = [lowerHz: number, upperHz: number]

/** Just the band of the pages, if there are any. */
export function shownBand({ kind, rateHz }: SignalFormat, pages: ReceiverEvent[] = []): Band {
  const edgeHz = rateHz / 2
  if (kind === 'audio') {
    const widestHz = pages.reduce((most, page) => Math.max(most, reachHz(page, kind)), 0)
    return [0, Math.min(edgeHz, widestHz || AUDIO_REACH_HZ)]
  }
  const edgesHz = pages.flatMap((page) =>
    [-1, 1].map((side) => (page.offsetHz ?? 0) + side * reachHz(page, kind)),
  )
  const inside = edgesHz.map((hz) => Math.max(-edgeHz, Math.min(edgeHz, hz))).sort((a, b) => a - b)
  const [lowerHz, upperHz] = [inside[0], inside[inside.length - 1]]
  return upperHz > lowerHz ? [lowerHz, upperHz] : [-edgeHz, edgeHz]
}

/** From the page's carrier, or in audio from 0 Hz. */
function reachHz(page: ReceiverEvent, kind: SignalFormat['kind']): number {
  const { report, modulation } = findSystem(page.system)
  const usualHz = kind === 'audio' ? AUDIO_REACH_HZ : modulation.bandwidthHz / 2
  return report?.narrowReachHz?.(page, kind) ?? usualHz
}

function frequencyAxis({ kind, centerHz }: SignalFormat, [lowerHz, upperHz]: Band): Axis {
  const origin = centerHz ? megahertz(centerHz) : 'the centre'
  const label = kind === 'iq' ? `kHz from ${origin}` : 'Frequency (kHz)'
  return { label, range: [lowerHz / 1000, upperHz / 1000] }
}

export function spectrumChart(spectrum: Spectrum, format: SignalFormat, caption: string): Chart {
  const { firstHz, binHz, levelsDb } = spectrum
  const x = frequencyAxis(format, shownBand(format))
  const peakDb = levelsDb.reduce((most, level) => (level > most ? level : most), -SPECTRUM_RANGE_DB)
  const topDb = 10 * Math.ceil(Math.min(peakDb, 200) / 10 + 0.2)
  const y: Axis = { label: 'Level (dBFS)', range: [topDb - SPECTRUM_RANGE_DB, topDb] }
  const kilohertz = Array.from(levelsDb, (_, bin) => (firstHz + bin * binHz) / 1000)
  const shown = kilohertz.filter((value) => value <= x.range[1])
  const described = `${caption} Bins of ${fixed(binHz, 1)} Hz, Hann window.`
  return chart({ title: 'Spectrum', caption: described, x, y, height: 130 }, (scales) => [
    stroke(through(scales, shown, levelsDb), ACCENT),
  ])
}

/** Time runs to the right. `marks` are stretches of time. */
export function waterfallChart(
  { span, bandHz, rowCount, levelsDb }: Overview,
  format: SignalFormat,
  marks: { time: number; duration: number }[],
): Chart {
  const sorted = levelsDb.slice().sort()
  const peakDb = sorted[sorted.length - 1]
  const { least, most } = WATERFALL_RANGES_DB
  const rangeDb = Math.min(most, Math.max(least, peakDb - sorted[sorted.length >> 2]))
  const image = heatImage(levelsDb, rowCount, (levelDb) => 1 + (levelDb - peakDb) / rangeDb)

  const band = frequencyAxis(format, bandHz)
  const [lower, upper] = band.range
  const y: Axis = { ...band, range: [lower, upper + MARK_SHARE * (upper - lower)] }
  const levels = `From dark at ${fixed(peakDb - rangeDb, 0)} dBFS to light at ${fixed(peakDb, 0)} dBFS.`
  const caption = marks.length > 0 ? `${levels} Green bars mark pages.` : levels
  const x: Axis = { label: 'Time (s)', range: span }
  return chart({ title: 'Waterfall', caption, x, y, height: 170 }, (scales) => {
    const top = scales.y(upper)
    const bars = marks.map(({ time, duration }) => {
      const width = Math.max(1, scales.x(time + duration) - scales.x(time) - 1)
      return `M${Math.round(scales.x(time))} 2h${Math.round(width)}v${Math.floor(top - 4)}h${-Math.round(width)}Z`
    })
    return [
      `<image y="${top}" width="${scales.x(span[1])}" height="${scales.y(lower) - top}" preserveAspectRatio="none" href="${image}"/>`,
      `<path d="${[...new Set(bars)].join('')}" fill="${MARK_COLOUR}"/>`,
    ]
  })
}

function heatImage(levelsDb: Int8Array, height: number, strength: (db: number) => number): string {
  const width = levelsDb.length / height
  const png = new PNG({ width, height })
  levelsDb.forEach((levelDb, index) => {
    const [column, row] = [Math.floor(index / height), height - 1 - (index % height)]
    png.data.writeUInt32LE(heatPixel(strength(levelDb)), 4 * (row * width + column))
  })
  return `data:image/png;base64,${PNG.sync.write(png, { colorType: 2 }).toString('base64')}`
}
