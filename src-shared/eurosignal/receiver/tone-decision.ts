// From the filters' outputs to an ID and the probability that it is right.
import { idOfToneSymbols } from '../identity'
import { IDLE, REPEAT, toneIndex, TONES } from '../tone-plan'
import { median } from './noise-floor'

const IDLE_TONE = toneIndex(IDLE)
const REPEAT_TONE = toneIndex(REPEAT)
const FIRST_SPARE_TONE = toneIndex('A')

/** Few IDs have spare digits. */
const PRIORS = TONES.map((_, tone) => {
  if (tone === IDLE_TONE) return 0
  return tone < FIRST_SPARE_TONE ? 0.095 : 0.01
})
/** That a digit's place holds Idle, or nothing, because this is no whole page. */
const BROKEN_PRIOR = 0.002
/** Tones are never taken to be weaker than this over the noise, lest noise look decisive. */
const LEAST_TONE_RATIO = 4
/** Filtered audio makes some tones weaker than the rest, but a weak one must still reach this. */
const LEAST_FADED_RATIO = 12

/** For each digit's place and each tone, the logarithm of its likelihood over that of noise. */
export type Likelihoods = number[][]

export interface Decision {
  /** The six tones. */
  symbols: string
  id: string
  confidence: number
  /** The logarithm of the likelihood that this is a page at all, over that of noise. */
  logEvidence: number
}

/** A tone of known strength and unknown phase: Rice's distribution against Rayleigh's. */
export function likelihoodsOf(ratios: number[][]): Likelihoods {
  const peaks = ratios.map((slot) => Math.max(...slot))
  const typical = Math.max(median(peaks) - 1, LEAST_TONE_RATIO)
  return ratios.map((slot, digit) => {
    const strength = Math.min(typical, Math.max(2 * peaks[digit], LEAST_FADED_RATIO))
    return slot.map((ratio) => logBesselI0(2 * Math.sqrt(strength * ratio)) - strength)
  })
}

export function addLikelihoods(a: Likelihoods, b: Likelihoods): Likelihoods {
  return a.map((slot, digit) => slot.map((value, tone) => value + b[digit][tone]))
}

/** The best of the sequences that the Repeat rule allows, weighed against all the others. */
export function decidePage(likelihoods: Likelihoods): Decision {
  // Paths are kept by their last tone, since the next one must differ from it.
  let best = [{ weight: 1, symbols: REPEAT }]
  let totals = TONES.map((_, tone) => Number(tone === REPEAT_TONE))
  let broken = 0
  let logScale = 0
  for (const slot of likelihoods) {
    const top = Math.max(...slot, 0)
    const weights = slot.map((value, tone) => PRIORS[tone] * Math.exp(value - top))
    const brokenWeight = BROKEN_PRIOR * (Math.exp(slot[IDLE_TONE] - top) + Math.exp(-top))
    const whole = sum(totals)
    const [first, second = { weight: 0, symbols: '' }] = best.sort((a, b) => b.weight - a.weight)
    broken = broken * (sum(weights) + brokenWeight) + whole * brokenWeight
    // The same tone twice is no page either, but it is what a long note or a slipped frame gives.
    broken += BROKEN_PRIOR * sum(totals.map((total, tone) => total * weights[tone]))
    totals = weights.map((weight, tone) => weight * Math.max(0, whole - totals[tone]))
    best = weights.map((weight, tone) => {
      const { symbol } = TONES[tone]
      const before = first.symbols.endsWith(symbol) ? second : first
      return { weight: before.weight * weight, symbols: before.symbols + symbol }
    })
    logScale += top
  }
  const winner = best.reduce((a, b) => (b.weight > a.weight ? b : a))
  const symbols = winner.symbols.slice(1)
  const whole = sum(totals)
  return {
    symbols,
    id: idOfToneSymbols(symbols),
    confidence: winner.weight > 0 ? Math.min(1, winner.weight / (whole + broken)) : 0,
    logEvidence: logScale + Math.log(Math.max(whole, Number.MIN_VALUE)),
  }
}

export function idleLogEvidence(likelihoods: Likelihoods): number {
  return sum(likelihoods.map((slot, digit) => slot[digit === 0 ? REPEAT_TONE : IDLE_TONE]))
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

/** The series for small arguments, and the asymptote for large ones; within 0.01 throughout. */
function logBesselI0(x: number): number {
  const quarterSquare = (x * x) / 4
  if (x > 3) return x - 0.5 * Math.log(2 * Math.PI * x) + 1 / (8 * x)
  return Math.log(1 + quarterSquare * (1 + (quarterSquare / 4) * (1 + (quarterSquare / 9) * 1.15)))
}
