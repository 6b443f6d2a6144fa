import { bitsPerSymbol } from '../../../modem/fsk/mode'
import type { Count, FskLink } from './offer'
import type { SeededRandom } from '../../../dsp/random'
import { modulate } from '../../../modem/fsk/modulator'
import { propagate, transmitFormat } from './link'
import { sliceSymbols } from './slicer'

/** Sent before and after those that count, for filters, AGC and loops to settle. */
const GUARD_SYMBOLS = 32
/** A short chunk is sent as this long, since detectors learn level and noise from the signal. */
const LEAST_SYMBOLS = 500

const grayCode = (level: number) => level ^ (level >> 1)

/** Random bits with no code: modulator, air, detector. */
export function countBitErrors(link: FskLink, bits: number, random: SeededRandom): Count {
  const { mode, setup } = link
  const symbolBits = bitsPerSymbol(mode)
  const airSeed = random.uint32()
  const symbolCount = Math.max(LEAST_SYMBOLS, Math.ceil(bits / symbolBits)) + 2 * GUARD_SYMBOLS
  const sent = new Uint8Array(symbolCount).map(() => random.integer(mode.levels))
  const iq = modulate(sent, transmitFormat(setup), mode)
  const heard = sliceSymbols(propagate({ iq, signalPower: 1 }, link, airSeed), symbolCount, link)

  let errors = 0
  for (let bit = 0; bit < bits; bit++) {
    const symbol = GUARD_SYMBOLS + Math.floor(bit / symbolBits)
    errors += ((grayCode(sent[symbol]) ^ grayCode(heard[symbol])) >> (bit % symbolBits)) & 1
  }
  return { trials: bits, errors, wrong: 0 }
}
