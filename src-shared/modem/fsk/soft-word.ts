// Soft-decision list decoding, as Chase's, but the list holds every codeword within six bits of the
// hard decisions. A codeword that flips the bits E has the odds ∏ exp(−|L|) over E, L being a bit's
// log-likelihood ratio. The best odds over the sum of all are the probability of being right.
import type { BlockCode } from './block-code'

/** A word is taken as read below this probability of being wrong. */
export const TRUSTED_ERROR_PROBABILITY = 0.01
const QUICK_ERRORS = 3
const MOST_ERRORS = 6
/** Below this probability of error the quick search is enough. */
const SURE = 1e-5
/** With these odds for a codeword beyond every list, none on a list could be believed. */
const HOPELESS_ODDS = 20
/** The chance that the bits are no codeword at all, however clear they are. */
const FOREIGN_WORD = 3e-5
/** No single bit is believed beyond this log-likelihood ratio. */
export const MOST_CERTAINTY = 14
/** A codeword whose every bit is this clear needs no list. */
const CLEAR_CERTAINTY = 8
const LEAST_ODDS = Math.exp(-MOST_CERTAINTY)

/** Every pattern of up to some number of wrong bits, grouped by syndrome. */
class ErrorPatterns {
  readonly firsts: Int32Array
  readonly masks: Int32Array

  constructor(
    code: BlockCode,
    readonly mostErrors: number,
  ) {
    const syndromes = 2 ** code.checkBits
    const firsts = (this.firsts = new Int32Array(syndromes + 1))
    const bitSyndromes = Int32Array.from({ length: code.wordBits }, (_, bit) =>
      code.syndrome(1 << bit),
    )
    const visitAll = (visit: (mask: number, remainder: number) => void) => {
      const extend = (mask: number, remainder: number, below: number, spare: number) => {
        visit(mask, remainder)
        for (let bit = 0; spare > 0 && bit < below; bit++) {
          extend(mask | (1 << bit), remainder ^ bitSyndromes[bit], bit, spare - 1)
        }
      }
      extend(0, 0, code.wordBits, mostErrors)
    }
    visitAll((_, remainder) => firsts[remainder]++)
    for (let index = 1; index <= syndromes; index++) firsts[index] += firsts[index - 1]
    const masks = (this.masks = new Int32Array(firsts[syndromes]))
    visitAll((mask, remainder) => (masks[--firsts[remainder]] = mask))
  }
}

const patternsByCode = new Map<BlockCode, ErrorPatterns[]>()

function patternsOf(code: BlockCode, mostErrors: number): ErrorPatterns {
  let patterns = patternsByCode.get(code)
  if (!patterns) patternsByCode.set(code, (patterns = []))
  return (patterns[mostErrors] ??= new ErrorPatterns(code, mostErrors))
}

// Scratch, for the word that is being decoded.
/** The odds that each bit is wrong, by its place in the word. */
const bitOdds = new Float64Array(32)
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
  errorProbability = 1
  /** The summed odds of all codewords against `heard`. */
  private codewordOdds = 1
  /** The same of all words. */
  private allOdds = 1

  /** For each bit as sent, `ratios` has the log of the odds for a 1: from `first` on, `step` apart. */
  constructor(
    private readonly code: BlockCode,
    private readonly ratios: Float32Array,
    private readonly first = 0,
    private readonly step = 1,
  ) {
    let heard = 0
    let leastCertainty = Infinity
    for (let bit = code.wordBits - 1, at = first; bit >= 0; bit--, at += step) {
      heard |= Number(ratios[at] > 0) << bit
      leastCertainty = Math.min(leastCertainty, Math.abs(ratios[at]))
    }
    this.heard = heard >>> 0
    this.codeword = code.encode(code.informationOf(heard))
    if (this.codeword === this.heard && leastCertainty >= CLEAR_CERTAINTY) {
      this.codewordOdds = 1 + FOREIGN_WORD / 2 ** code.checkBits
      this.errorProbability = 1 - 1 / this.codewordOdds
    } else this.decode()
  }

  private decode(): void {
    const { code, ratios, first, step } = this
    for (let errors = 0; errors < oddsByErrors.length; errors++) oddsByErrors[errors] = 0
    oddsByErrors[0] = 1
    for (let bit = code.wordBits - 1, at = first; bit >= 0; bit--, at += step) {
      const certainty = Math.abs(ratios[at])
      bitOdds[bit] = certainty >= MOST_CERTAINTY ? LEAST_ODDS : addWeakBit(Math.exp(-certainty))
    }
    this.search(patternsOf(code, QUICK_ERRORS))
    // Clear bits leave nothing to gain from a longer list.
    const hasWeakBits = oddsByErrors[QUICK_ERRORS + 1] > FOREIGN_WORD * SURE
    const isFixedWord = code.fixedWords.includes(this.heard)
    const isHopeless = oddsByErrors[MOST_ERRORS + 1] > HOPELESS_ODDS * 2 ** code.checkBits
    if (this.errorProbability > SURE && hasWeakBits && !isFixedWord && !isHopeless) {
      this.search(patternsOf(code, MOST_ERRORS))
    }
  }

  get information(): number {
    return this.code.informationOf(this.codeword)
  }

  /** The log of how much likelier what was heard is from some codeword than from random bits. */
  get evidenceForCode(): number {
    return Math.log((this.codewordOdds * 2 ** this.code.checkBits) / this.allOdds)
  }

  /** The log of how much likelier a given word makes what was heard than a random codeword does. */
  evidenceFor(word: number): number {
    let evidence = Math.log(2 ** this.code.informationBits / this.codewordOdds)
    for (let rest = word ^ this.heard; rest !== 0; rest &= rest - 1) {
      const at = this.first + this.step * (this.code.wordBits - 1 - lowestBit(rest))
      evidence -= Math.min(MOST_CERTAINTY, Math.abs(this.ratios[at]))
    }
    return evidence
  }

  /** Each bit's certainty, and whether `codeword` has it otherwise than it was heard. */
  visitBits(visit: (certainty: number, isCorrected: boolean) => void): void {
    const corrected = this.heard ^ this.codeword
    for (let bit = this.code.wordBits - 1, at = this.first; bit >= 0; bit--, at += this.step) {
      visit(Math.min(MOST_CERTAINTY, Math.abs(this.ratios[at])), ((corrected >>> bit) & 1) === 1)
    }
  }

  private search({ firsts, masks, mostErrors }: ErrorPatterns): void {
    const remainder = this.code.syndrome(this.heard)
    let best = 0
    let listed = 0
    for (let at = firsts[remainder]; at < firsts[remainder + 1]; at++) {
      const odds = oddsOf(masks[at])
      listed += odds
      if (odds <= best) continue
      best = odds
      this.codeword = (this.heard ^ masks[at]) >>> 0
    }
    // Of the patterns that were not tried, one for each syndrome leads to a codeword too.
    let untried = 0
    let all = 0
    for (let errors = 0; errors < oddsByErrors.length; errors++) {
      all += oddsByErrors[errors]
      if (errors > mostErrors) untried += oddsByErrors[errors]
    }
    this.allOdds = all
    this.codewordOdds = listed + (untried + FOREIGN_WORD * all) / 2 ** this.code.checkBits
    this.errorProbability = 1 - best / this.codewordOdds
  }
}
