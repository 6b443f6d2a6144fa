import { LEVEL_BITS } from '../../systems/ermes/protocol/symbols'

/** PRBS-9 of ITU-T O.150: each bit is the sum of those five and nine places before it. */
export const PATTERN_TAPS = [5, 9] as const
const PERIOD = 511

function spellPattern(): Uint8Array {
  const [near, far] = PATTERN_TAPS
  const bits = new Uint8Array(2 * PERIOD).fill(1)
  for (let n = far; n < bits.length; n++) bits[n] = bits[n - near] ^ bits[n - far]
  return Uint8Array.from({ length: PERIOD }, (_, n) =>
    LEVEL_BITS.indexOf(2 * bits[2 * n] + bits[2 * n + 1]),
  )
}

/** One period of the pseudo-random test pattern, as ERMES levels. */
export const PATTERN_SYMBOLS = spellPattern()
