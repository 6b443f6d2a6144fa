// The radio identity code. Its upper 18 bits are sent; the lower 3 are the frame that holds them.
import { UsageError } from '../../base/errors'
import { FRAMES, IDLE_WORD, LAST_RIC, SYNC_WORD } from './constants'

/** An address word has the function, the check bits and the parity below the address. */
const BITS_BELOW_ADDRESS = 13
const firstRicOf = (word: number) => (word >>> BITS_BELOW_ADDRESS) * FRAMES

/** Eight RICs each have the address bits of these words. The lower come first. */
export const RESERVED_RICS = [
  { name: 'idle', firstRic: firstRicOf(IDLE_WORD) },
  { name: 'sync', firstRic: firstRicOf(SYNC_WORD) },
]

export function frameOf(ric: number): number {
  return ric % FRAMES
}

/** The name of the word that has this RIC's address bits, if there is one. */
export function reservedWordOf(ric: number): string | undefined {
  return RESERVED_RICS.find(({ firstRic }) => firstRic === ric - frameOf(ric))?.name
}

/** Labels on pagers have leading zeros, and people group digits with spaces. */
export function parseRic(typed: string): number {
  const digits = typed.replace(/\s/g, '')
  if (!/^\d+$/.test(digits)) {
    const given = digits === '' ? '' : `, not "${typed.trim()}"`
    throw new UsageError(`A RIC is a number from 0 to ${LAST_RIC}${given}`)
  }
  const ric = Number(digits)
  if (ric > LAST_RIC) throw new UsageError(`The highest RIC is ${LAST_RIC}, not ${digits}`)
  const reserved = reservedWordOf(ric)
  if (reserved) throw new UsageError(`RIC ${ric} is reserved: it reads as the ${reserved} word`)
  return ric
}
