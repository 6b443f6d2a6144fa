// The layout of the tone timeline, for the window and for reports.
import type { EurosignalInspection } from './inspection'
import { toneName } from './tone-colours'
import { TONES } from './tone-plan'

/** The strip above the lanes, in lanes, that names each frame. */
const LABEL_LANES = 1.3
/** A lane is blank this far below the strongest output, and wherever noise could explain it. */
const SHOWN_RANGE_DB = 14
const NOISE_MARGIN_DB = 4
const LEAST_RANGE_DB = 7

/** Lane 0 is the lowest tone. */
export const laneOf = (index: number) => TONES.length - 1 - index

export const TONE_AXIS = {
  label: 'Tone',
  range: [-0.5, TONES.length - 0.5 + LABEL_LANES] as [number, number],
  ticks: TONES.map(({ symbol }, index) => ({ value: laneOf(index), label: toneName(symbol) })),
}

/** For each tone and step, how much of its lane is filled: from 0 to 1. */
export function laneSwells({ historyDb, noiseFloorDb }: EurosignalInspection): number[][] {
  const peakDb = historyDb.reduce((most, levelDb) => Math.max(most, levelDb), -Infinity)
  const blankDb = Math.max(peakDb - SHOWN_RANGE_DB, noiseFloorDb + NOISE_MARGIN_DB)
  const rangeDb = Math.max(peakDb - blankDb, LEAST_RANGE_DB)
  return TONES.map((_, index) =>
    Array.from(
      { length: historyDb.length / TONES.length },
      (_, row) => Math.max(0, historyDb[row * TONES.length + index] - blankDb) / rangeDb,
    ),
  )
}
