// From the filters' outputs to an ID and the probability that it is right.
import { sum } from '../../../dsp/sum'
import { median } from '../../../dsp/median'
import { idOfToneSymbols } from '../identity'
import { IDLE, REPEAT, toneIndex, TONES } from '../tone-plan'

const IDLE_TONE = toneIndex(IDLE)
const REPEAT_TONE = toneIndex(REPEAT)
const FIRST_SPARE_TONE = toneIndex('A')

/** Few IDs have spare digits. */
const PRIORS = TONES.map((_, tone) => {
  if (tone === IDLE_TONE) return 0
  return tone < FIRST_SPARE_TONE ? 0.095 : 0.01
})
/** No ID begins with Repeat, as if one had gone before. */
const AT_THE_START = TONES.map((_, tone) => Number(tone === REPEAT_TONE))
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
  const peaks = ratios.map((slot) => slot[indexOfLargest(slot)])
  const typical = Math.max(median(peaks) - 1, LEAST_TONE_RATIO)
  return ratios.map((slot, digit) => {
    const strength = Math.min(typical, Math.max(2 * peaks[digit], LEAST_FADED_RATIO))
    const likelihoods = slot.slice()
    for (let tone = 0; tone < slot.length; tone++) {
      likelihoods[tone] = logBesselI0(2 * Math.sqrt(strength * slot[tone])) - strength
    }
    return likelihoods
  })
}

export function addLikelihoods(a: Likelihoods, b: Likelihoods): Likelihoods {
  return a.map((slot, digit) => {
    const both = slot.slice()
    for (let tone = 0; tone < both.length; tone++) both[tone] += b[digit][tone]
    return both
  })
}

/** The best of the sequences that the Repeat rule allows, weighed against all the others. */
export function decidePage(likelihoods: Likelihoods): Decision {
  // Sequences are kept by their last tone, since the next one must differ from it.
  const best = AT_THE_START.slice()
  const totals = AT_THE_START.slice()
  const leaders: { first: number; second: number }[] = []
  let broken = 0
  let logScale = 0
  for (const slot of likelihoods) {
    const top = Math.max(slot[indexOfLargest(slot)], 0)
    const first = indexOfLargest(best)
    const second = indexOfLargest(best, first)
    const firstWeight = best[first]
    const secondWeight = best[second]
    const whole = sum(totals)
    let anyTone = 0
    let sameTone = 0
    for (let tone = 0; tone < slot.length; tone++) {
      const weight = PRIORS[tone] * Math.exp(slot[tone] - top)
      anyTone += weight
      sameTone += totals[tone] * weight
      totals[tone] = weight * Math.max(0, whole - totals[tone])
      best[tone] = weight * (tone === first ? secondWeight : firstWeight)
    }
    const brokenWeight = BROKEN_PRIOR * (Math.exp(slot[IDLE_TONE] - top) + Math.exp(-top))
    // The same tone twice is no page either, but it is what a long note or a slipped frame gives.
    broken = broken * (anyTone + brokenWeight) + whole * brokenWeight + BROKEN_PRIOR * sameTone
    leaders.push({ first, second })
    logScale += top
  }

  const winner = indexOfLargest(best)
  let symbols = ''
  let tone = winner
  for (const { first, second } of leaders.reverse()) {
    symbols = TONES[tone].symbol + symbols
    tone = tone === first ? second : first
  }
  const whole = sum(totals)
  return {
    symbols,
    id: idOfToneSymbols(symbols),
    confidence: best[winner] > 0 ? Math.min(1, best[winner] / (whole + broken)) : 0,
    logEvidence: logScale + Math.log(Math.max(whole, Number.MIN_VALUE)),
  }
}

export function idleLogEvidence(likelihoods: Likelihoods): number {
  return sum(likelihoods.map((slot, digit) => slot[digit === 0 ? REPEAT_TONE : IDLE_TONE]))
}

function indexOfLargest(values: number[], except = -1): number {
  let largest = except === 0 ? 1 : 0
  for (let index = largest + 1; index < values.length; index++) {
    if (index !== except && values[index] > values[largest]) largest = index
  }
  return largest
}

/** The series for small arguments, and the asymptote for large ones; within 0.01 throughout. */
function logBesselI0(x: number): number {
  const quarterSquare = (x * x) / 4
  if (x > 3) return x - 0.5 * Math.log(2 * Math.PI * x) + 1 / (8 * x)
  return Math.log(1 + quarterSquare * (1 + (quarterSquare / 4) * (1 + (quarterSquare / 9) * 1.15)))
}
