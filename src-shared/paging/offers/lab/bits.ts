import { ERMES_MODE } from '../../../systems/ermes/constants'
import type { SeededRandom } from '../../../dsp/random'
import { LEVELS } from '../../../modem/fsk/detectors/detector'
import { LEVEL_BITS } from '../../../systems/ermes/protocol/symbols'
import { modulate } from '../../../modem/fsk/modulator'
import type { Setup } from './setup'
import type { Count } from '../../../features/lab/tally'
import { propagate, transmitFormat } from './link'
import { sliceSymbols } from './slicer'

/** Sent before and after those that count, for filters, AGC and loops to settle. */
const GUARD_SYMBOLS = 32
/** A short chunk is sent as this long, since detectors learn level and noise from the signal. */
const LEAST_SYMBOLS = 500

/** Random bits with no code: modulator, air, detector. */
export function countBitErrors(setup: Setup, bits: number, random: SeededRandom): Count {
  const airSeed = random.uint32()
  const symbolCount = Math.max(LEAST_SYMBOLS, Math.ceil(bits / 2)) + 2 * GUARD_SYMBOLS
  const sent = new Uint8Array(symbolCount).map(() => random.integer(LEVELS))
  const iq = modulate(sent, transmitFormat(setup), ERMES_MODE)
  const heard = sliceSymbols(propagate({ iq, signalPower: 1 }, setup, airSeed), symbolCount, setup)

  let errors = 0
  for (let bit = 0; bit < bits; bit++) {
    const symbol = GUARD_SYMBOLS + (bit >> 1)
    errors += ((LEVEL_BITS[sent[symbol]] ^ LEVEL_BITS[heard[symbol]]) >> (bit & 1)) & 1
  }
  return { trials: bits, errors, wrong: 0 }
}
