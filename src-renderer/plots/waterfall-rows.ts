import type { SpectrumFrame } from '@shared/api/station'
import { median } from '@shared/dsp/median'
import { WATERFALL_ROWS_PER_SECOND } from '@shared/dsp/waterfall'

const NOISE_SAMPLE_BINS = 256
const LONGEST_STALL_SECONDS = 10
/** Enough to tell apart two openings of the input, which both count from 0. */
const TIME_OF_DAY_WEIGHT = 0.1
const LOWEST_NOISE_DB = -130
const BELOW_NOISE_DB = 4
/** More, and the skirts of a clean signal smear over it. Less, and bare noise looks like one. */
const SPAN_DB = { least: 30, most: 42 }
/** The colours are chosen from about this many rows. */
const SAMPLE_ROWS = 24

export interface WaterfallRow {
  /** It stands for the time since the row before. */
  seconds: number
  /** On the clock of the input, which starts anew with it. */
  time: number
  /** Of the first bin. For I/Q with a known centre it is a radio frequency, which outlasts tuning. */
  firstHz: number
  binHz: number
  levelsDb: Float32Array
  noiseDb: number
}

export interface ColourRange {
  floorDb: number
  spanDb: number
}

/** What the frequencies of a spectrum count from. */
export function baseHz({ kind, centerHz = 0 }: SpectrumFrame['format']): number {
  return kind === 'iq' ? centerHz : 0
}

export function noiseDbOf(levelsDb: Float32Array): number {
  const stride = Math.ceil(levelsDb.length / NOISE_SAMPLE_BINS)
  const length = Math.floor(levelsDb.length / stride)
  const sample = Float32Array.from({ length }, (_, index) => levelsDb[index * stride])
  return Math.max(LOWEST_NOISE_DB, median(sample) || LOWEST_NOISE_DB)
}

/** The rows, oldest first, with these spectra added. A step back in time begins anew. */
export function withSpectra(
  rows: readonly WaterfallRow[],
  spectra: readonly SpectrumFrame[],
  keptSeconds: number,
): readonly WaterfallRow[] {
  const slotOf = (seconds: number) => Math.round(seconds * WATERFALL_ROWS_PER_SECOND)
  let result = rows
  for (const { time, utcMs, firstHz, binHz, levelsDb, format } of spectra) {
    const seconds = utcMs === undefined ? time : utcMs / 1000
    const newestSeconds = result.at(-1)?.seconds ?? -Infinity
    // The time of day that a live spectrum is given jitters a little.
    if (seconds < newestSeconds - (utcMs === undefined ? 0 : 1)) result = []
    else if (slotOf(seconds) <= slotOf(newestSeconds)) continue
    const noiseDb = noiseDbOf(levelsDb)
    const row = { seconds, time, firstHz: baseHz(format) + firstHz, binHz, levelsDb, noiseDb }
    result = [...result.filter((old) => old.seconds > seconds - keptSeconds), row]
  }
  return result
}

/**
 * Where a moment of the input lies among the rows. Its time of day alone would be off where the
 * input has stalled, and its own time alone where the input was opened again.
 */
export function rowSecondsOf(rows: readonly WaterfallRow[], time: number, utcMs: number): number {
  const isNear = (row: WaterfallRow) =>
    Math.abs(row.time - time) < 1 && Math.abs(row.seconds - utcMs / 1000) < LONGEST_STALL_SECONDS
  const distance = (row: WaterfallRow) =>
    Math.abs(row.time - time) + TIME_OF_DAY_WEIGHT * Math.abs(row.seconds - utcMs / 1000)
  const [row] = rows.filter(isNear).sort((a, b) => distance(a) - distance(b))
  return row ? row.seconds + time - row.time : utcMs / 1000
}

/**
 * With `spanDb` the colours start at the noise, so that the weakest signal shows. Without it they
 * end at the strongest signal between the two frequencies, so that a clean one stays a thin line.
 */
export function colourRange(
  rows: readonly WaterfallRow[],
  bandHz: [number, number],
  spanDb?: number,
): ColourRange {
  const stride = Math.ceil(rows.length / SAMPLE_ROWS)
  const sample = rows.filter((_, index) => (rows.length - 1 - index) % stride === 0)
  const noiseFloorDb = median(sample.map(({ noiseDb }) => noiseDb)) - BELOW_NOISE_DB
  if (spanDb !== undefined) return { floorDb: noiseFloorDb, spanDb }
  const peakDb = Math.max(...sample.map((row) => strongestDb(row, ...bandHz)))
  const floorDb = Math.max(noiseFloorDb, peakDb - SPAN_DB.most)
  return { floorDb, spanDb: Math.max(SPAN_DB.least, peakDb - floorDb) }
}

/** Of the bins between two frequencies, or of the nearest one if none lies between. */
export function strongestDb(
  { firstHz, binHz, levelsDb }: Pick<WaterfallRow, 'firstHz' | 'binHz' | 'levelsDb'>,
  lowerHz: number,
  upperHz: number,
): number {
  const first = Math.round((lowerHz - firstHz) / binHz)
  const last = Math.max(first, Math.round((upperHz - firstHz) / binHz) - 1)
  let mostDb = -Infinity
  for (let bin = Math.max(0, first); bin <= last && bin < levelsDb.length; bin++) {
    if (levelsDb[bin] > mostDb) mostDb = levelsDb[bin]
  }
  return mostDb
}
