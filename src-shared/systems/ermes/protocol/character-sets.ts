// ETS 300 133-2, annex B. A character's code is its place in the string.

export const NUMERIC_CHARACTERS = '0123456789/ U-.%'

/** Not ASCII. The second place of the second row ends a message and is no character. */
export const ALPHA_CHARACTERS = [
  '@£$¥èéùìòç\nØø\rÅå',
  'Δ\x11ΦΓΛΩΠψΣθΞ\x1bÆæßÉ',
  ' !"#¤%&\'()*+,-./',
  '0123456789:;<=>?',
  '¡ABCDEFGHIJKLMNO',
  'PQRSTUVWXYZÄÖÑÜ§',
  '¿abcdefghijklmno',
  'pqrstuvwxyzäöñüà',
].join('')

export const END_OF_MESSAGE = 0x11
export const NUMERIC_SPACE = NUMERIC_CHARACTERS.indexOf(' ')

const codesOf = (characters: string) => new Map([...characters].map((each, code) => [each, code]))

const numericCodes = codesOf(NUMERIC_CHARACTERS)
const alphaCodes = codesOf(ALPHA_CHARACTERS)
alphaCodes.delete(ALPHA_CHARACTERS[END_OF_MESSAGE])
// Tables differ on the case of this letter, so both are taken.
alphaCodes.set('Ç', ALPHA_CHARACTERS.indexOf('ç'))

export function characterCode(type: 'numeric' | 'alpha', character: string): number | undefined {
  return (type === 'numeric' ? numericCodes : alphaCodes).get(character)
}
