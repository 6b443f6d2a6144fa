// What the systems with text pages share. The window imports this file.
import type { MessageType } from './addressing'
import type { HeardPage } from './receiver'

const MOST_NAMED_CHARACTERS = 12

export interface TextPage extends HeardPage {
  type: MessageType
  /** Empty for a tone page. */
  text: string
  damaged: boolean
  /** In a damaged page, the places in `text` of the characters that may be wrong. */
  doubtful: number[]
}

export function typeOfText(text: string): 'tone' | 'alpha' {
  return text === '' ? 'tone' : 'alpha'
}

/** Each character's place in the alphabet. Those that have none are left out, and listed once. */
export function encodeCharacters(text: string, alphabet: string | readonly string[]) {
  const codes: number[] = []
  const uncoded = new Set<string>()
  // Some keyboards type an accented letter as two code points.
  for (const character of text.normalize('NFC')) {
    const code = alphabet.indexOf(character)
    if (code >= 0) codes.push(code)
    else uncoded.add(character)
  }
  return { codes, uncoded: [...uncoded] }
}

/** For an error message: `"é", U+00A0 and 3 more`. */
export function nameCharacters(characters: readonly string[]): string {
  const names = characters.slice(0, MOST_NAMED_CHARACTERS).map(nameCharacter).join(', ')
  const more = characters.length - MOST_NAMED_CHARACTERS
  return more > 0 ? `${names} and ${more} more` : names
}

function nameCharacter(character: string): string {
  const point = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  return /[\p{C}\p{Z}\p{M}]/u.test(character) ? `U+${point}` : `"${character}"`
}
