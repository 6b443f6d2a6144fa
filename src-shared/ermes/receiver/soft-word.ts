// Soft decoding of the (30,18) code: the likeliest codeword, and how likely it is to be wrong.
import { INFORMATION_BITS, WORD_BITS } from '../constants'
import { CHECK_BITS, encodeWord, syndrome } from '../protocol/code'

const SYNDROMES = 2 ** CHECK_BITS
const QUICK_ERRORS = 3
const MOST_ERRORS = 6
/** Below this doubt the quick search is enough. */
const SURE = 1e-5
/** The chance that the bits are no codeword at all, however clear they are. */
const FOREIGN_WORD = 3e-5
/** No single bit is believed beyond this log-likelihood ratio. */
const MOST_CERTAINTY = 14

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
/** The summed odds of all patterns of 0, 1, … wrong bits; the last is for all heavier ones. */
const oddsByErrors = new Float64Array(MOST_ERRORS + 2)

export class SoftWord {
  /** Each bit as it seemed by itself. */
  readonly heard: number
  codeword: number
  /** The probability that `codeword` is not what was sent, if a codeword was. */
  doubt = 1
  /** The summed odds of all codewords against `heard`. */
  private codewordOdds = 1
  /** The odds that each bit is wrong, by its place in the word. */
  private readonly bitOdds: number[]

  /** Takes over `ratios`: for each place, the last bit sent first, the log of the odds for a 1. */
  constructor(ratios: number[]) {
    let heard = 0
    oddsByErrors.fill(0)
    oddsByErrors[0] = 1
    for (let bit = 0; bit < WORD_BITS; bit++) {
      heard |= Number(ratios[bit] > 0) << bit
      const odds = Math.exp(-Math.min(MOST_CERTAINTY, Math.abs(ratios[bit])))
      ratios[bit] = odds
      oddsByErrors[MOST_ERRORS + 1] *= 1 + odds
      for (let errors = MOST_ERRORS; errors >= 0; errors--) {
        oddsByErrors[errors + 1] += oddsByErrors[errors] * odds
      }
    }
    this.heard = heard
    this.codeword = encodeWord(heard >> CHECK_BITS)
    this.bitOdds = ratios
    this.search((quickPatterns ??= new ErrorPatterns(QUICK_ERRORS)))
    // Clear bits leave nothing to gain from a longer list.
    const hasWeakBits = oddsByErrors[QUICK_ERRORS + 1] > FOREIGN_WORD * SURE
    if (this.doubt > SURE && hasWeakBits) {
      this.search((allPatterns ??= new ErrorPatterns(MOST_ERRORS)))
    }
  }

  /** The log of how much likelier a given word makes what was heard than a random codeword does. */
  evidenceFor(word: number): number {
    return Math.log((this.oddsOf(word ^ this.heard) * 2 ** INFORMATION_BITS) / this.codewordOdds)
  }

  private oddsOf(mask: number): number {
    let odds = 1
    for (let rest = mask; rest !== 0;) {
      const bit = 31 - Math.clz32(rest)
      odds *= this.bitOdds[bit]
      rest ^= 1 << bit
    }
    return odds
  }

  private search({ firsts, masks, mostErrors }: ErrorPatterns): void {
    const remainder = syndrome(this.heard)
    let best = 0
    let listed = 0
    for (let at = firsts[remainder]; at < firsts[remainder + 1]; at++) {
      const odds = this.oddsOf(masks[at])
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
