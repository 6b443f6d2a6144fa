// What stands between a delimiter and the data, as 18-bit information words: two words, then
// a visitor's operator identity (OPID) and the additional information field (AIF), if any.
import { INFORMATION_BITS } from '../constants'
import { BitReader, BitWriter } from './bits'
import { MESSAGE_TYPES, type MessageType } from './data'

export interface Presentation {
  type: MessageType
  urgent: boolean
  /** 0 to 7. What each sounds like is the pager's affair. */
  alert: number
  /** Only the second edition can name one. 0 is the usual set. */
  characterSet?: number
}

export type HeaderContent =
  | ({ kind: 'page' } & Presentation)
  /** Part of a long message. `remainingBits` includes this part, without terminator and fill. */
  | ({ kind: 'part'; remainingBits: number } & Presentation)
  /** The pager belongs to the group whose text follows under this pointer. No data. */
  | { kind: 'pointer'; pointer: number }
  /** Repeats the pager's latest message number. No data. */
  | { kind: 'latest-number' }
  /** An additional information type and number (AIT, AIN) whose meaning is not known. */
  | { kind: 'other'; ait: number; ain: number }

export type Header = HeaderContent & {
  /** The local address. */
  address: number
  number: number
  /** The home network of a visitor. */
  opid?: number
}

export const BASIC_HEADER_WORDS = 2
const OPID_BITS = 13
const AIT = { part: 0b001, partInOtherSet: 0b101, miscellaneous: 0b100, pointer: 0b111 }
const AIN = { latestNumber: 0b0001, otherSet: 0b0010 }
const PART_AITS = [0b000, AIT.part]
const PART_IN_OTHER_SET_AITS = [AIT.partInOtherSet, 0b110]

export function encodeHeader(header: Header): number[] {
  const bits = new BitWriter().write(header.address, 22).write(header.number, 5)
  bits.write(header.opid !== undefined, 1)
  writeVariableField(bits, header)
  if (header.opid !== undefined) bits.write(header.opid, OPID_BITS)
  writeAdditionalField(bits, header)
  return bits.words
}

/** Needs as many words as `headerWordCount` says, and ignores any more. */
export function decodeHeader(words: ArrayLike<number>): Header {
  return readHeader(new BitReader(words))
}

/** The length of a whole header, which its second word tells. */
export function headerWordCount(secondWord: number): number {
  const bits = new BitReader([0, secondWord])
  readHeader(bits)
  return BASIC_HEADER_WORDS + Math.ceil(Math.abs(bits.remainingBits) / INFORMATION_BITS)
}

/** The indicator AII and the field VIF. */
function writeVariableField(bits: BitWriter, content: HeaderContent): BitWriter {
  const additional = (ait: number) => bits.write(true, 1).write(ait, 3)
  switch (content.kind) {
    case 'page':
      if (content.characterSet !== undefined) {
        return additional(AIT.miscellaneous).write(AIN.otherSet, 4)
      }
      bits.write(0, 2).write(MESSAGE_TYPES.indexOf(content.type), 2)
      return bits.write(content.urgent, 1).write(content.alert, 3)
    case 'part':
      additional(content.characterSet === undefined ? AIT.part : AIT.partInOtherSet)
      return bits.write(content.urgent, 1).write(content.alert, 3)
    case 'pointer':
      return additional(AIT.pointer).write(content.pointer, 4)
    case 'latest-number':
      return additional(AIT.miscellaneous).write(AIN.latestNumber, 4)
    case 'other':
      return additional(content.ait).write(content.ain, 4)
  }
}

function writeAdditionalField(bits: BitWriter, content: HeaderContent): void {
  if (content.kind === 'part') {
    bits.write(MESSAGE_TYPES.indexOf(content.type), 2).write(content.remainingBits, 16)
    if (content.characterSet !== undefined) bits.write(content.characterSet, 5).write(0, 2)
  } else if (content.kind === 'page' && content.characterSet !== undefined) {
    bits.write(content.urgent, 1).write(content.alert, 3).write(content.characterSet, 5)
    bits.write(MESSAGE_TYPES.indexOf(content.type), 2)
  }
}

function readHeader(bits: BitReader): Header {
  const address = bits.read(22)
  const number = bits.read(5)
  const external = bits.readFlag()
  const hasAdditional = bits.readFlag()
  const high = bits.read(3)
  const low = bits.read(4)
  const home = external ? { opid: bits.read(OPID_BITS) } : {}
  const content: HeaderContent = hasAdditional
    ? readAdditional(bits, high, low)
    : { kind: 'page', type: MESSAGE_TYPES[high & 0b11], ...alerting(low) }
  return { address, number, ...home, ...content }
}

function readAdditional(bits: BitReader, ait: number, ain: number): HeaderContent {
  if (PART_AITS.includes(ait) || PART_IN_OTHER_SET_AITS.includes(ait)) {
    const type = MESSAGE_TYPES[bits.read(2)]
    const part = { kind: 'part', type, remainingBits: bits.read(16), ...alerting(ain) } as const
    return PART_AITS.includes(ait) ? part : { ...part, characterSet: bits.read(7) >> 2 }
  }
  if (ait === AIT.pointer) return { kind: 'pointer', pointer: ain }
  if (ait === AIT.miscellaneous && ain === AIN.latestNumber) return { kind: 'latest-number' }
  if (ait === AIT.miscellaneous && ain === AIN.otherSet) {
    const alert = alerting(bits.read(4))
    return { kind: 'page', ...alert, characterSet: bits.read(5), type: MESSAGE_TYPES[bits.read(2)] }
  }
  return { kind: 'other', ait, ain }
}

function alerting(nibble: number): Pick<Presentation, 'urgent' | 'alert'> {
  return { urgent: nibble >> 3 === 1, alert: nibble & 0b111 }
}
