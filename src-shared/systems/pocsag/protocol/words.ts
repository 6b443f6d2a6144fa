// A word has 21 bits of information: a flag, then 18 of address and 2 of function, or 20 of data.
import { BCH_32_21 } from '../../../modem/fsk/block-code'
import { DATA_BITS, FRAMES, LAST_FUNCTION } from '../constants'

const MESSAGE_FLAG = 1 << DATA_BITS
const FUNCTION_BITS = 2

export function addressWord(ric: number, pageFunction: number): number {
  return BCH_32_21.encode((Math.floor(ric / FRAMES) << FUNCTION_BITS) | pageFunction)
}

export function messageWord(data: number): number {
  return BCH_32_21.encode(MESSAGE_FLAG | data)
}

export function isMessageWord(word: number): boolean {
  return BCH_32_21.informationOf(word) >= MESSAGE_FLAG
}

export function dataOf(word: number): number {
  return BCH_32_21.informationOf(word) & (MESSAGE_FLAG - 1)
}

export function readAddress(word: number, frame: number): { ric: number; function: number } {
  const data = dataOf(word)
  return { ric: (data >> FUNCTION_BITS) * FRAMES + frame, function: data & LAST_FUNCTION }
}
