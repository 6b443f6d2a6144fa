import {
  BIT_RATE_HZ,
  LEVEL_OFFSETS_HZ,
  WORD_BITS,
  WORD_SECONDS,
} from '@shared/systems/ermes/constants'
import type { BatchView, WordView } from '@shared/systems/ermes/inspection'
import type { PlotFrame, PlotSpec, Range } from '../../../plots/plot-types'
import { FREQUENCY_AXIS, kilohertz, paintRules, ticksAt } from '../fsk/marks'

const BITS_PER_SYMBOL = 2
const SYMBOL_MS = (1000 * BITS_PER_SYMBOL) / BIT_RATE_HZ
const MARGIN_MS = 3 * SYMBOL_MS
const INNER_LEVEL_KHZ = kilohertz(LEVEL_OFFSETS_HZ[2])

/** A word's bits in the order sent. */
export function bitsOf({ value, heard }: WordView) {
  return Array.from({ length: WORD_BITS }, (_, place) => {
    const shift = WORD_BITS - 1 - place
    return { value: (value >> shift) & 1, isChanged: (((value ^ heard) >> shift) & 1) === 1 }
  })
}

function spanMs(batch: BatchView, word: WordView): Range {
  const startMs = 1000 * (word.startSeconds - batch.startSeconds)
  return [startMs, startMs + 1000 * word.durationSeconds]
}

export function wordSignalSpec(batch: BatchView | undefined, index: number): PlotSpec {
  const [startMs, endMs] = batch ? spanMs(batch, batch.words[index]) : [0, 1000 * WORD_SECONDS]
  // Rounded, so that the clock's wander from batch to batch rebuilds no plot.
  const range: Range = [Math.round(startMs - MARGIN_MS), Math.round(endMs + MARGIN_MS)]
  return {
    x: { label: 'Time in the batch (ms)', range },
    y: { ...FREQUENCY_AXIS, label: 'Offset (kHz)', ticks: ticksAt(-5, 0, 5) },
    series: [{ label: FREQUENCY_AXIS.label, colour: '--series-3' }],
  }
}

/** The signal around a word, with the symbols that carry its bits shaded. */
export function wordSignalFrame(batch: BatchView, index: number): PlotFrame {
  const { words, waveform, waveformRateHz, waveformUnit } = batch
  const word = words[index]
  const [startMs, endMs] = spanMs(batch, word)
  const [first, end] = wordSignalSpec(batch, index).x.range.map((timeMs) =>
    Math.max(0, Math.round((timeMs * waveformRateHz) / 1000)),
  )
  const stretch = Float32Array.from(waveform.subarray(first, end + 1))

  // Words that are interleaved share their stretch, and take turns bit by bit.
  const sharing = words.filter(({ startSeconds }) => startSeconds === word.startSeconds)
  const symbolMs = ((endMs - startMs) * BITS_PER_SYMBOL) / (WORD_BITS * sharing.length)
  const marks = bitsOf(word).map(({ isChanged }, place) => {
    const symbol = Math.floor((place * sharing.length + sharing.indexOf(word)) / BITS_PER_SYMBOL)
    return { fromMs: startMs + symbol * symbolMs, isChanged }
  })
  return {
    columns: [
      stretch.map((_, n) => (1000 * (first + n)) / waveformRateHz),
      stretch.map((level) => (level / waveformUnit) * INNER_LEVEL_KHZ),
    ],
    paintUnder(surface) {
      const { context, x, height, colour } = surface
      for (const { fromMs, isChanged } of marks) {
        context.globalAlpha = isChanged ? 0.55 : 0.12
        context.fillStyle = colour(isChanged ? '--danger' : '--accent-fill')
        context.fillRect(x(fromMs), 0, x(fromMs + symbolMs) - x(fromMs), height)
      }
      context.globalAlpha = 1
      paintRules(surface, 'y', [-2 * INNER_LEVEL_KHZ, 0, 2 * INNER_LEVEL_KHZ], '--line-strong')
    },
  }
}
