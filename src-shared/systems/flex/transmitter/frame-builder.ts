// From a timetable to the symbols of one frame.
import { sum } from '../../../dsp/sum'
import { asSymbolsOf } from '../../../modem/fsk/modulator'
import {
  BLOCK_SECONDS,
  blockLevels,
  blockStartSeconds,
  headLevels,
  sync2Levels,
} from '../protocol/frame'
import { FRAME_INFORMATION, MOST_CARRY_ON } from '../protocol/information'
import { FASTEST_MODE, SYNC_MODE, type FlexMode } from '../protocol/modes'
import { cycleOf, frameNumberOf } from '../protocol/time-grid'
import { pack, withChecksum } from '../protocol/words'
import { buildPhase, PHASE_ROOM_WORDS, wordsOfCall } from './phase-builder'
import type { Page, Timetable } from './timetable'

export interface FramePlan {
  mode: FlexMode
  index: number
  /** The used information words of each phase. */
  phases: number[][]
  /** From the start of the frame: the blocks that each call takes. */
  spans: { page: Page; startSeconds: number; endSeconds: number }[]
}

/** `clock` holds the date and time words, which go wherever there is room for them. */
export function planFrame(timetable: Timetable, index: number, clock: number[]): FramePlan {
  const { mode, collapse } = timetable
  const bookings = timetable.bookings.filter((booking) => booking.index === index)
  const framesToFollow = Math.max(0, ...bookings.map((booking) => booking.framesToFollow))
  const carryOn = collapse === 0 ? 0 : Math.min(MOST_CARRY_ON, framesToFollow)
  const plan: FramePlan = { mode, index, phases: [], spans: [] }
  for (const phase of mode.phases.keys()) {
    // Group calls go last, because multimon-ng drops the texts that follow a group's.
    const own = bookings
      .filter((booking) => booking.phase === phase)
      .sort((one, other) => Number('slot' in one) - Number('slot' in other))
    const calls = own.map(({ call }) => call)
    const hasRoom = sum(calls.map(wordsOfCall)) + clock.length <= PHASE_ROOM_WORDS
    const { words, spans } = buildPhase(calls, { further: hasRoom ? clock : [], collapse, carryOn })
    plan.phases.push(words)
    spans.forEach(({ firstWord, lastWord }, at) => {
      const endSeconds = blockStartSeconds(lastWord) + BLOCK_SECONDS
      plan.spans.push({
        page: own[at].page,
        startSeconds: blockStartSeconds(firstWord),
        endSeconds,
      })
    })
  }
  return plan
}

/** As symbols of the fastest mode, so that one modulator sends every frame. */
export function frameSymbols({ mode, index, phases }: Omit<FramePlan, 'spans'>): number[] {
  const fields = { cycle: cycleOf(index), frame: frameNumberOf(index) }
  const head = headLevels(mode, withChecksum(pack(FRAME_INFORMATION, fields)))
  return [
    ...asSymbolsOf(FASTEST_MODE, head, SYNC_MODE),
    ...asSymbolsOf(FASTEST_MODE, sync2Levels(mode), mode),
    ...asSymbolsOf(FASTEST_MODE, blockLevels(mode, phases), mode),
  ]
}
