import type { Diagnosis } from '../receiver'

/** Interference that is being removed. It is worth a word only while reception is poor. */
const INTERFERENCE_CODES = ['clicks', 'birdie']
/** These say that reception is poor, but know no cause. */
const SYMPTOM_CODES = ['weak', 'too-weak', 'disturbed', 'unreadable']
/** These name a cause, but one that interference imitates. */
const IMITATED_CODES = ['distorted', 'echo', 'wow']
const FILTER_CODES = ['filtered', 'pre-emphasised', 'de-emphasised']
const HARMLESS_CODES = ['inverted', 'idle']
/** What is left to say when no system has its signal. */
export const ABSENCE_CODES = ['silence', 'low-level', 'unknown-signal', 'no-signal']

/** Any other code names a cause that a receiver has evidence for. */
const CAUSE = '*'
const ORDER = [
  ...['unsuitable-format', 'wrong-system', 'sample-rate', 'heavy-clicks', CAUSE, 'mistuned'],
  ...INTERFERENCE_CODES,
  ...IMITATED_CODES,
  ...SYMPTOM_CODES,
  ...HARMLESS_CODES,
  ...ABSENCE_CODES,
]

/** Whether they say that pages are being lost. */
export function isPoor(diagnoses: Diagnosis[]): boolean {
  return diagnoses.some(({ code }) => SYMPTOM_CODES.includes(code) || IMITATED_CODES.includes(code))
}

const isCause = (code: string) => !ORDER.includes(code)

/** Whether the first makes the second untrue, or no news. */
function outweighs(first: string, second: string): boolean {
  const isClicks = first === 'clicks' || first === 'heavy-clicks'
  if (first === 'sample-rate') return true
  if (second === 'no-signal') return !isClicks
  // A filter can turn a sync word over.
  if (second === 'inverted') return FILTER_CODES.includes(first)
  // Gaps count as noise, and a signal that is spoilt in another way may have lines of its own.
  if (isClicks) return ['weak', 'too-weak', 'clicks'].includes(second)
  return second === 'birdie' && isCause(first)
}

/** One of each code, and causes before their symptoms, so that the first says what to mend. */
export function inOrder(diagnoses: Diagnosis[], { decodes }: { decodes: boolean }): Diagnosis[] {
  const codes = diagnoses.map(({ code }) => code)
  const losesPages = !decodes || isPoor(diagnoses)
  const isWorthSaying = (code: string) =>
    !codes.some((other) => other !== code && outweighs(other, code)) &&
    (losesPages || !INTERFERENCE_CODES.includes(code))
  const rankOf = ({ code }: Diagnosis) => ORDER.indexOf(isCause(code) ? CAUSE : code)
  return diagnoses
    .filter(({ code }, index) => codes.indexOf(code) === index && isWorthSaying(code))
    .sort((a, b) => rankOf(a) - rankOf(b))
}
