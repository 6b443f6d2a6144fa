import type { Diagnosis } from '../receiver'

/** Interference that is being removed. It is worth a word only while reception is poor. */
const INTERFERENCE_CODES = ['clicks', 'birdie']
/** These say that reception is poor, but know no cause. */
const SYMPTOM_CODES = ['weak', 'too-weak', 'disturbed', 'unreadable']
export const HARMLESS_CODES = ['inverted', 'idle']
/** What is left to say when no system has its signal. */
export const ABSENCE_CODES = ['silence', 'low-level', 'unknown-signal', 'no-signal']

/** Any other code names a cause that a receiver has evidence for. */
const CAUSE = '*'
const ORDER = [
  ...['unsuitable-format', 'wrong-system', 'sample-rate', CAUSE, 'mistuned'],
  ...INTERFERENCE_CODES,
  ...SYMPTOM_CODES,
  ...HARMLESS_CODES,
  ...ABSENCE_CODES,
]

/** One of each code, and causes before their symptoms, so that the first says what to mend. */
export function inOrder(diagnoses: Diagnosis[], { decodes }: { decodes: boolean }): Diagnosis[] {
  const codes = diagnoses.map(({ code }) => code)
  const isPoor = !decodes || codes.some((code) => SYMPTOM_CODES.includes(code))
  const hasSignal = codes.some((code) => code !== 'no-signal' && code !== 'clicks')
  const isWorthSaying = (code: string) => {
    if (code === 'no-signal') return !hasSignal
    if (code === 'unknown-signal') return !codes.includes('sample-rate')
    return isPoor || !INTERFERENCE_CODES.includes(code)
  }
  const rankOf = ({ code }: Diagnosis) => ORDER.indexOf(ORDER.includes(code) ? code : CAUSE)
  return diagnoses
    .filter(({ code }, index) => codes.indexOf(code) === index && isWorthSaying(code))
    .sort((a, b) => rankOf(a) - rankOf(b))
}
