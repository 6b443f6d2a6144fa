import { bitsPerSymbol, type FskMode } from '../../modem/fsk/mode'

type Alphabet = Pick<FskMode, 'levels'>

/** PRBS-9 of ITU-T O.150: each bit is the sum of those five and nine places before it. */
export const PATTERN_TAPS = [5, 9] as const
const PERIOD = 511

/** The bits of a level in Gray code. For two bits it is its own inverse. */
export const grayCode = (level: number) => level ^ (level >> 1)

/** One period of the pseudo-random test pattern, as levels. */
export function patternSymbols(mode: Alphabet): Uint8Array {
  const [near, far] = PATTERN_TAPS
  const width = bitsPerSymbol(mode)
  const bits = new Uint8Array(width * PERIOD).fill(1)
  for (let n = far; n < bits.length; n++) bits[n] = bits[n - near] ^ bits[n - far]
  return Uint8Array.from({ length: PERIOD }, (_, n) =>
    grayCode(bits.subarray(width * n, width * (n + 1)).reduce((sum, bit) => 2 * sum + bit, 0)),
  )
}
