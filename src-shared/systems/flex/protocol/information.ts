// The frame information word (FIW), and the block information words (BIW) that open a phase.
import { pack, unpack, withChecksum, type Layout } from './words'

export const FRAME_INFORMATION = {
  cycle: [4, 7],
  frame: [8, 14],
  roaming: [15, 15],
  repeat: [16, 16],
  traffic: [17, 20],
} as const satisfies Layout

export const BLOCK_INFORMATION = {
  priorityWords: [4, 7],
  furtherWords: [8, 9],
  firstVector: [10, 15],
  carryOn: [16, 17],
  collapse: [18, 20],
} as const satisfies Layout

export const MOST_CARRY_ON = 3

const DATE = { type: [4, 6], year: [7, 11], day: [12, 16], month: [17, 20] } as const
const TIME = { type: [4, 6], hour: [7, 11], minute: [12, 17], eighths: [18, 20] } as const
const DATE_TYPE = 1
const TIME_TYPE = 2
const EIGHTH_SECONDS = 7.5
const FIRST_YEAR = 1994
const YEAR_VALUES = 32
/** The year field ran out in 2025 and wraps round. We read it as one of the 32 years from this. */
const EARLIEST_YEAR_READ = 2010

/** What a network's clock says: `2024-09-04` and `07:59:30`, in its own zone. */
export interface NetworkClock {
  date?: string
  time?: string
}

/** The date word and the time word. `clockMs` is what the clock shows, written as if it were UTC. */
export function clockWords(clockMs: number, yearsBack = 0): number[] {
  const clock = new Date(clockMs)
  const date = pack(DATE, {
    type: DATE_TYPE,
    year: clock.getUTCFullYear() - yearsBack - FIRST_YEAR,
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
  })
  const time = pack(TIME, {
    type: TIME_TYPE,
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    eighths: Math.floor(
      (clock.getUTCSeconds() + clock.getUTCMilliseconds() / 1000) / EIGHTH_SECONDS,
    ),
  })
  return [date, time].map(withChecksum)
}

/** What a further BIW says of the clock: nothing, if it is of another type or out of range. */
export function readClockWord(word: number): NetworkClock {
  const { type, year, month, day } = unpack(DATE, word)
  const { hour, minute, eighths } = unpack(TIME, word)
  if (type === DATE_TYPE && month >= 1 && month <= 12 && day >= 1) {
    const yearsOn = (FIRST_YEAR + year - EARLIEST_YEAR_READ + YEAR_VALUES) % YEAR_VALUES
    return { date: join([EARLIEST_YEAR_READ + yearsOn, month, day], '-') }
  }
  if (type === TIME_TYPE && hour < 24 && minute < 60) {
    return { time: join([hour, minute, Math.floor(eighths * EIGHTH_SECONDS)], ':') }
  }
  return {}
}

function join(parts: number[], separator: string): string {
  return parts.map((part) => String(part).padStart(2, '0')).join(separator)
}
