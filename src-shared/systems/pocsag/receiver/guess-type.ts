// A naive Bayes classifier: the type of a page is the reading under which its bits are likelier.
import { USUAL_FUNCTIONS, type TextType } from '../constants'
import { endsInFillBits, spareBitsOf, unpackText, withoutFill } from '../protocol/text'

/** The rough share of each kind of character in real pages, and how many codes share it. */
const CHARACTER_KINDS: Record<TextType, [kind: RegExp, share: number, codes: number][]> = {
  numeric: [
    [/\d/, 0.81, 10],
    [/[ -]/, 0.13, 2],
    [/./, 0.06, 4],
  ],
  alpha: [
    [/ /, 0.12, 1],
    [/[a-z]/, 0.38, 26],
    [/[A-Z]/, 0.27, 26],
    [/\d/, 0.13, 10],
    [/[.,:/!?()\n\r-]/, 0.07, 11],
    [/[!-~]/, 0.029, 23],
    [/[^]/, 0.001, 31],
  ],
}
/** The odds for a number, as the function alone gives them. */
const NUMERIC_ODDS = { usual: 300, otherwise: 1 / 50 }
/** How often a transmitter fills a text's last bits with anything else than is usual. */
const ODD_FILL_SHARE = 0.05

function logLikelihood(type: TextType, fields: readonly number[]): number {
  const characters = unpackText(type, fields)
  const text = withoutFill(type, characters)
  let sum = 0
  for (const character of text) {
    const [, share, codes] = CHARACTER_KINDS[type].find(([kind]) => kind.test(character)) ?? []
    sum += Math.log((share ?? 0) / (codes ?? 1))
  }
  if (type === 'numeric' || endsInFillBits(fields)) return sum
  return sum + Math.log(ODD_FILL_SHARE / 2 ** spareBitsOf(fields))
}

export function guessType(fields: readonly number[], pageFunction: number): TextType {
  const isUsual = pageFunction === USUAL_FUNCTIONS.numeric
  const prior = Math.log(isUsual ? NUMERIC_ODDS.usual : NUMERIC_ODDS.otherwise)
  const evidence = logLikelihood('numeric', fields) - logLikelihood('alpha', fields)
  return prior + evidence > 0 ? 'numeric' : 'alpha'
}
