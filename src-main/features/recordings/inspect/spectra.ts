// Spectra of any part of a recording. Each reads only the samples that it shows, so its cost does
// not grow with the file.
import type { Overview, OverviewRequest, Span } from '@shared/api/recordings'
import type { SpectrumFrame } from '@shared/api/station'
import { frameWidth } from '@shared/dsp/signal'
import { SpectrumAnalyser, type Spectrum } from '@shared/dsp/spectrum-analyser'
import { WATERFALL_ROWS_PER_SECOND, WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import type { Recording } from '../../../files/formats/recording'

const COLUMN_COUNT = 900
const ROW_COUNT = 160
const MOST_STRETCHES = { column: 4, mean: 64 }
const FFT_SIZES = { least: 128, most: 16_384, iq: 2048 }
/** Narrow enough to part Eurosignal's lowest tones, and short enough for its digits. */
const AUDIO_BIN_HZ = 12
const FLOOR_DB = -128

export async function surveySpectra(
  recording: Recording,
  { span, bandHz }: OverviewRequest,
): Promise<Overview> {
  const rowHz = (bandHz[1] - bandHz[0]) / ROW_COUNT
  const columnSeconds = (span[1] - span[0]) / COLUMN_COUNT
  const analyser = new SpectrumAnalyser(recording.format, fftSize(recording.format.rateHz / rowHz))
  const levelsDb = new Int8Array(COLUMN_COUNT * ROW_COUNT)
  for (let column = 0; column < COLUMN_COUNT; column++) {
    const from = span[0] + column * columnSeconds
    const within: Span = [from, from + columnSeconds]
    const spectrum = await measure(recording, analyser, within, MOST_STRETCHES.column)
    for (let row = 0; row < ROW_COUNT; row++) {
      levelsDb[column * ROW_COUNT + row] = peakDb(spectrum, bandHz[0] + row * rowHz, rowHz)
    }
  }
  return { span, bandHz, rowCount: ROW_COUNT, levelsDb }
}

export async function meanSpectrum(recording: Recording, span: Span): Promise<SpectrumFrame> {
  const spectrum = await measure(recording, plotAnalyser(recording), span, MOST_STRETCHES.mean)
  return { ...spectrum, time: span[1], format: recording.format }
}

/** The rows up to `seconds`: a whole waterfall, or those after `since`. */
export async function waterfallRows(
  recording: Recording,
  seconds: number,
  since = seconds - WATERFALL_SECONDS,
): Promise<SpectrumFrame[]> {
  const analyser = plotAnalyser(recording)
  const [before, last] = [since, seconds].map((time) =>
    Math.floor(time * WATERFALL_ROWS_PER_SECOND),
  )
  const rows: SpectrumFrame[] = []
  for (let row = Math.max(0, before + 1); row <= last; row++) {
    const time = row / WATERFALL_ROWS_PER_SECOND
    const spectrum = await measure(recording, analyser, [time, time], 1)
    rows.push({ ...spectrum, time, format: recording.format })
  }
  return rows
}

function plotAnalyser({ format }: Recording): SpectrumAnalyser {
  const size = format.kind === 'iq' ? FFT_SIZES.iq : fftSize(format.rateHz / AUDIO_BIN_HZ)
  return new SpectrumAnalyser(format, size)
}

function fftSize(wanted: number): number {
  return Math.min(FFT_SIZES.most, Math.max(FFT_SIZES.least, 2 ** Math.round(Math.log2(wanted))))
}

/** The mean of stretches that are spread evenly over a span. */
async function measure(
  recording: Recording,
  analyser: SpectrumAnalyser,
  span: Span,
  mostStretches: number,
): Promise<Spectrum> {
  const { format, frameCount = 0 } = recording.info
  const { size } = analyser
  const [first, end] = span.map((seconds) => seconds * format.rateHz)
  const count = Math.max(1, Math.min(mostStretches, Math.round((end - first) / size)))
  const stretch = new Float32Array(size * frameWidth(format))
  for (let index = 0; index < count; index++) {
    const middle = first + ((index + 0.5) * (end - first)) / count
    const start = Math.max(0, Math.min(Math.round(middle - size / 2), frameCount - size))
    stretch.fill(0).set(await recording.read(start, size))
    analyser.add(stretch.every(Number.isFinite) ? stretch : stretch.fill(0))
  }
  return analyser.take()
}

export function peakDb(
  { firstHz, binHz, levelsDb }: Spectrum,
  lowerHz: number,
  widthHz: number,
): number {
  const [first, end] = [lowerHz, lowerHz + widthHz].map((hz) => Math.round((hz - firstHz) / binHz))
  const last = Math.min(Math.max(first, end - 1), levelsDb.length - 1)
  let peak = FLOOR_DB
  for (let bin = Math.max(0, first); bin <= last; bin++) peak = Math.max(peak, levelsDb[bin])
  return Math.round(Math.min(peak, -FLOOR_DB - 1))
}
