// How a text is coded and how much air it takes. The window imports this file.
import { encodeCharacters, nameCharacters } from '../../../paging/text'
import { DIGITS, ETX, MOST_DIGITS, numericWordCount, WORD_CHARACTERS } from '../protocol/message'

export const MESSAGE_TYPES = ['tone', 'numeric', 'alpha'] as const
type Draft = { type: (typeof MESSAGE_TYPES)[number]; text: string }

/** Our own limit: with the longest resynchronisation, such a text still fits one burst. */
const MOST_ALPHA_CHARACTERS = 1500
/** NUL and ETX are fill, so a text cannot hold them. */
const ASCII = Array.from({ length: 128 }, (_, code) =>
  code === 0 || code === ETX ? '' : String.fromCharCode(code),
)
const KINDS = {
  tone: { alphabet: '', most: 0, rule: 'A tone page has no text' },
  numeric: {
    alphabet: DIGITS,
    most: MOST_DIGITS,
    rule: 'A numeric page has 0–9, space, U - [ ] and *',
  },
  alpha: { alphabet: ASCII, most: MOST_ALPHA_CHARACTERS, rule: 'FLEX text is ASCII' },
}

export const codesOf = ({ type, text }: Draft) => encodeCharacters(text, KINDS[type].alphabet).codes

/** Never throws, so it can follow every keystroke. `words` counts the message alone, in one piece. */
export function countText({ type, text }: Draft) {
  const { alphabet, most, rule } = KINDS[type]
  const { codes, uncoded } = encodeCharacters(text, alphabet)
  const characters = codes.length
  const headerAndText = 1 + Math.ceil((characters + 1) / WORD_CHARACTERS)
  const words = { tone: 0, numeric: numericWordCount(characters), alpha: headerAndText }[type]
  let problem: string | undefined
  if (uncoded.length > 0) problem = `${rule}, so it cannot hold ${nameCharacters(uncoded)}`
  else if (characters > most)
    problem = `This kind of page holds ${most} characters, not ${characters}`
  return { characters, mostCharacters: most, words, problem }
}
