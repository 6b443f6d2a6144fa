import type { BatchView, WordView } from '@shared/paging/batch-view'
import type { PlotFrame, PlotSpec, Range } from '../../../plots/plot-types'
import { FREQUENCY_AXIS, kilohertz, paintRules, ticksAt } from '../marks'
import { bitsOf, type BatchLayout } from './batch-layout'

/** Of a word's length on the air, to each side. */
const MARGIN_SHARE = 0.05
const EMPTY_SPAN_MS: Range = [0, 5]
const OUTER_LEVEL = 3

function spanMs(batch: BatchView, word: WordView): Range {
  const startMs = 1000 * (word.startSeconds - batch.startSeconds)
  return [startMs, startMs + 1000 * word.durationSeconds]
}

export function wordSignalSpec(batch: BatchView | undefined, index: number): PlotSpec {
  const [startMs, endMs] = batch ? spanMs(batch, batch.words[index]) : EMPTY_SPAN_MS
  const marginMs = Math.max(1, MARGIN_SHARE * (endMs - startMs))
  // Rounded, so that the clock's wander from batch to batch rebuilds no plot.
  const range: Range = [Math.round(startMs - marginMs), Math.round(endMs + marginMs)]
  return {
    x: { label: 'Time from the sync (ms)', range },
    y: { ...FREQUENCY_AXIS, label: 'Offset (kHz)', ticks: ticksAt(-5, 0, 5) },
    series: [{ label: FREQUENCY_AXIS.label, colour: '--series-3' }],
  }
}

/** The signal around a word, with the symbols that carry its bits shaded. */
export function wordSignalFrame(layout: BatchLayout, batch: BatchView, index: number): PlotFrame {
  const { words, waveform, waveformRateHz, waveformUnit } = batch
  const { bitsPerSymbol, deviationHz } = layout.keyingOf(batch)
  const unitKhz = kilohertz(deviationHz) / OUTER_LEVEL
  const thresholdsKhz = bitsPerSymbol === 1 ? [0] : [-2 * unitKhz, 0, 2 * unitKhz]
  const word = words[index]
  const [startMs, endMs] = spanMs(batch, word)
  const [first, end] = wordSignalSpec(batch, index).x.range.map((timeMs) =>
    Math.max(0, Math.round((timeMs * waveformRateHz) / 1000)),
  )
  const stretch = Float32Array.from(waveform.subarray(first, end + 1))

  // Words that are interleaved share their stretch, and take turns bit by bit.
  const sharing = words.filter(({ startSeconds }) => startSeconds === word.startSeconds)
  const turn = word.turn ?? sharing.indexOf(word)
  const symbolMs = ((endMs - startMs) * bitsPerSymbol) / (layout.wordBits * sharing.length)
  const marks = bitsOf(word, layout.wordBits).map(({ isChanged }, place) => {
    const symbol = Math.floor((place * sharing.length + turn) / bitsPerSymbol)
    return { fromMs: startMs + symbol * symbolMs, isChanged }
  })
  return {
    columns: [
      stretch.map((_, n) => (1000 * (first + n)) / waveformRateHz),
      stretch.map((level) => (level / waveformUnit) * unitKhz),
    ],
    paintUnder(surface) {
      const { context, x, height, colour } = surface
      for (const { fromMs, isChanged } of marks) {
        context.globalAlpha = isChanged ? 0.55 : 0.12
        context.fillStyle = colour(isChanged ? '--danger' : '--accent-fill')
        context.fillRect(x(fromMs), 0, x(fromMs + symbolMs) - x(fromMs), height)
      }
      context.globalAlpha = 1
      paintRules(surface, 'y', thresholdsKhz, '--line-strong')
    },
  }
}
