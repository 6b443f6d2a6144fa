import { BlockCode, type DecodedWord } from '../../../modem/fsk/block-code'
import { ADDRESS_TERMINATOR, INFORMATION_BITS, MESSAGE_DELIMITER, WORD_BITS } from '../constants'

export { bitDistance } from '../../../modem/fsk/block-code'

/** The (30,18) shortened cyclic code. Its minimum distance is 6. */
export const ERMES_CODE = new BlockCode({
  wordBits: WORD_BITS,
  informationBits: INFORMATION_BITS,
  generator: 0x1acd,
  fixedWords: [MESSAGE_DELIMITER, ADDRESS_TERMINATOR],
})
export const CHECK_BITS = ERMES_CODE.checkBits

export function encodeWord(information: number): number {
  return ERMES_CODE.encode(information)
}

/** Corrects two wrong bits and always refuses three. One random word in nine is accepted. */
export function decodeWord(word: number): DecodedWord | undefined {
  return ERMES_CODE.decode(word)
}
