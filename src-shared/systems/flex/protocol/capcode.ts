// Capcodes and their address words. A long capcode exceeds 32 bits, so none is ever shifted.
import { UsageError } from '../../../base/errors'
import type { FlexMode } from './modes'
import { CYCLE_FRAMES } from './time-grid'

const SHORT_OFFSET = 32_768
const LAST_SHORT = 1_933_312
/** Single words above the short addresses: groups, information services, operator messages. */
const SPECIAL_WORDS = { first: 0x1f0001, last: 0x1f7ffe }
export const FIRST_GROUP_CAPCODE = 2_029_568
export const GROUP_SLOTS = 16
const LONG_RADIX = 32_768

/**
 * With q and s the quotient and remainder of (capcode − base) / 32768, the words are
 * s + firstOffset and secondOffset + direction · q. The last two ranges rest on one source.
 */
const LONG_RANGES = [
  {
    least: 2_101_249,
    most: 1_075_843_072,
    base: 2_068_481,
    firstOffset: 1,
    secondOffset: 2_097_151,
    direction: -1,
  },
  {
    least: 1_075_843_073,
    most: 3_223_326_720,
    base: 2_068_481,
    firstOffset: 1,
    secondOffset: 1_933_312,
    direction: 1,
  },
  {
    least: 3_223_326_721,
    most: 4_297_068_542,
    base: 2_068_479,
    firstOffset: 2_064_383,
    secondOffset: 1_867_776,
    direction: 1,
  },
]

const isWithin = (value: number, least: number, most: number) => value >= least && value <= most

/** One word, or two for a long capcode. */
export function addressWords(capcode: number): number[] {
  const range = LONG_RANGES.find(({ least, most }) => isWithin(capcode, least, most))
  if (!range) return [capcode + SHORT_OFFSET]
  const rest = capcode - range.base
  const quotient = Math.floor(rest / LONG_RADIX)
  return [(rest % LONG_RADIX) + range.firstOffset, range.secondOffset + range.direction * quotient]
}

/** The address that begins with `first`, if any does. `second` is the word after it. */
export function readAddress(
  first: number,
  second?: number,
): { capcode: number; words: 1 | 2 } | undefined {
  const single = first - SHORT_OFFSET
  if (isWithin(single, 1, LAST_SHORT) || isWithin(first, SPECIAL_WORDS.first, SPECIAL_WORDS.last)) {
    return { capcode: single, words: 1 }
  }
  if (second === undefined) return undefined
  for (const { least, most, base, firstOffset, secondOffset, direction } of LONG_RANGES) {
    const remainder = first - firstOffset
    const capcode = base + direction * (second - secondOffset) * LONG_RADIX + remainder
    if (isWithin(remainder, 0, LONG_RADIX - 1) && isWithin(capcode, least, most)) {
      return { capcode, words: 2 }
    }
  }
  return undefined
}

/** The slot, if this is one of the temporary addresses of group calls. */
export function groupSlotOf(capcode: number): number | undefined {
  const slot = capcode - FIRST_GROUP_CAPCODE
  return isWithin(slot, 0, GROUP_SLOTS - 1) ? slot : undefined
}

/** A capcode as people type it. Throws what is wrong with it. */
export function parseCapcode(typed: string): number {
  if (!/^\d+$/.test(typed.trim())) {
    throw new UsageError(`A capcode is a number such as 1234567, without letters, not "${typed}"`)
  }
  const capcode = Number(typed)
  if (groupSlotOf(capcode) !== undefined) {
    throw new UsageError(
      `Capcode ${capcode} is lent to group calls. Name the group's members instead`,
    )
  }
  const [first, second] = addressWords(capcode)
  if (readAddress(first, second)?.capcode === capcode) return capcode
  const long = `${LONG_RANGES[0].least} to ${LONG_RANGES.at(-1)?.most}`
  throw new UsageError(`A capcode is 1 to ${LAST_SHORT}, or ${long}, not ${typed.trim()}`)
}

/** The frame in which a pager listens, unless it is programmed otherwise. */
export const homeFrameOf = (capcode: number) => Math.floor(capcode / 16) % CYCLE_FRAMES
/** Likewise its phase: 0 to 3 for A to D. */
export const homePhaseOf = (capcode: number) => Math.floor(capcode / 4) % 4

/** The place in `mode.phases` that serves a pager's phase. With two, A stands in for B and C for D. */
export function phaseIn(mode: FlexMode, homePhase: number): number {
  return Math.floor((homePhase * mode.phases.length) / 4)
}
