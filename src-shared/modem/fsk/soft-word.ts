// Soft decoding of the (30,18) code: the likeliest codeword, and how likely it is to be wrong.
import {
  ADDRESS_TERMINATOR,
  INFORMATION_BITS,
  MESSAGE_DELIMITER,
  WORD_BITS,
} from '../../systems/ermes/constants'
import { CHECK_BITS, encodeWord, syndrome } from '../../systems/ermes/protocol/code'

const SYNDROMES = 2 ** CHECK_BITS
const QUICK_ERRORS = 3
const MOST_ERRORS = 6
/** Below this doubt the quick search is enough. */
const SURE = 1e-5
/** With these odds for a codeword beyond every list, none on a list could be believed. */
const HOPELESS_ODDS = 20
/** The chance that the bits are no codeword at all, however clear they are. */
const FOREIGN_WORD = 3e-5
/** No single bit is believed beyond this log-likelihood ratio. */
const MOST_CERTAINTY = 14
const LEAST_ODDS = Math.exp(-MOST_CERTAINTY)

/** Every pattern of up to some number of wrong bits, grouped by syndrome. */
class ErrorPatterns {
  readonly firsts = new Int32Array(SYNDROMES + 1)
  readonly masks: Int32Array

  constructor(readonly mostErrors: number) {
    const { firsts } = this
    const bitSyndromes = Int32Array.from({ length: WORD_BITS }, (_, bit) => syndrome(1 << bit))
    const visitAll = (visit: (mask: number, remainder: number) => void) => {
      const extend = (mask: number, remainder: number, below: number, spare: number) => {
        visit(mask, remainder)
        for (let bit = 0; spare > 0 && bit < below; bit++) {
          extend(mask | (1 << bit), remainder ^ bitSyndromes[bit], bit, spare - 1)
        }
      }
      extend(0, 0, WORD_BITS, mostErrors)
    }
    visitAll((_, remainder) => firsts[remainder]++)
    for (let index = 1; index <= SYNDROMES; index++) firsts[index] += firsts[index - 1]
    const masks = (this.masks = new Int32Array(firsts[SYNDROMES]))
    visitAll((mask, remainder) => (masks[--firsts[remainder]] = mask))
  }
}

let quickPatterns: ErrorPatterns | undefined
let allPatterns: ErrorPatterns | undefined
// Scratch, for the word that is being decoded.
/** The odds that each bit is wrong, by its place in the word. */
const bitOdds = new Float64Array(WORD_BITS)
/** The summed odds of all patterns of 0, 1, … wrong bits; the last is for all heavier ones. */
const oddsByErrors = new Float64Array(MOST_ERRORS + 2)

const lowestBit = (mask: number) => 31 - Math.clz32(mask & -mask)

/** Counts a bit in `oddsByErrors`, to which a sure one would add next to nothing. */
function addWeakBit(odds: number): number {
  oddsByErrors[MOST_ERRORS + 1] *= 1 + odds
  for (let errors = MOST_ERRORS; errors >= 0; errors--) {
    oddsByErrors[errors + 1] += oddsByErrors[errors] * odds
  }
  return odds
}

function oddsOf(mask: number): number {
  let odds = 1
  for (let rest = mask; rest !== 0; rest &= rest - 1) odds *= bitOdds[lowestBit(rest)]
  return odds
}

export class SoftWord {
  /** Each bit as it seemed by itself. */
  readonly heard: number
  codeword: number
  /** The probability that `codeword` is not what was sent, if a codeword was. */
  doubt = 1
  /** The summed odds of all codewords against `heard`. */
  private codewordOdds = 1

  /** For each bit as sent, `ratios` has the log of the odds for a 1: from `first` on, `step` apart. */
  constructor(
    private readonly ratios: Float32Array,
    private readonly first = 0,
    private readonly step = 1,
  ) {
    let heard = 0
    for (let errors = 0; errors < oddsByErrors.length; errors++) oddsByErrors[errors] = 0
    oddsByErrors[0] = 1
    for (let bit = WORD_BITS - 1, at = first; bit >= 0; bit--, at += step) {
      const certainty = Math.abs(ratios[at])
      heard |= Number(ratios[at] > 0) << bit
      bitOdds[bit] = certainty >= MOST_CERTAINTY ? LEAST_ODDS : addWeakBit(Math.exp(-certainty))
    }
    this.heard = heard
    this.codeword = encodeWord(heard >> CHECK_BITS)
    this.search((quickPatterns ??= new ErrorPatterns(QUICK_ERRORS)))
    // Clear bits leave nothing to gain from a longer list.
    const hasWeakBits = oddsByErrors[QUICK_ERRORS + 1] > FOREIGN_WORD * SURE
    const isFixedWord = heard === MESSAGE_DELIMITER || heard === ADDRESS_TERMINATOR
    const isHopeless = oddsByErrors[MOST_ERRORS + 1] > HOPELESS_ODDS * SYNDROMES
    if (this.doubt > SURE && hasWeakBits && !isFixedWord && !isHopeless) {
      this.search((allPatterns ??= new ErrorPatterns(MOST_ERRORS)))
    }
  }

  /** The log of how much likelier a given word makes what was heard than a random codeword does. */
  evidenceFor(word: number): number {
    let evidence = Math.log(2 ** INFORMATION_BITS / this.codewordOdds)
    for (let rest = word ^ this.heard; rest !== 0; rest &= rest - 1) {
      const at = this.first + this.step * (WORD_BITS - 1 - lowestBit(rest))
      evidence -= Math.min(MOST_CERTAINTY, Math.abs(this.ratios[at]))
    }
    return evidence
  }

  private search({ firsts, masks, mostErrors }: ErrorPatterns): void {
    const remainder = syndrome(this.heard)
    let best = 0
    let listed = 0
    for (let at = firsts[remainder]; at < firsts[remainder + 1]; at++) {
      const odds = oddsOf(masks[at])
      listed += odds
      if (odds <= best) continue
      best = odds
      this.codeword = this.heard ^ masks[at]
    }
    // Of the patterns that were not tried, one in 4096 leads to a codeword too.
    let untried = 0
    let all = 0
    for (let errors = 0; errors < oddsByErrors.length; errors++) {
      all += oddsByErrors[errors]
      if (errors > mostErrors) untried += oddsByErrors[errors]
    }
    this.codewordOdds = listed + (untried + FOREIGN_WORD * all) / SYNDROMES
    this.doubt = 1 - best / this.codewordOdds
  }
}
