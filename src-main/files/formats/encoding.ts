import { UsageError } from '@shared/base/errors'

const VALUE_BYTES = {
  u8: 1,
  s8: 1,
  u16: 2,
  s16: 2,
  s24: 3,
  u32: 4,
  s32: 4,
  f32: 4,
  f64: 8,
  ulaw: 1,
  alaw: 1,
}

export type ValueType = keyof typeof VALUE_BYTES

/** How samples are stored as bytes. */
export interface Encoding {
  type: ValueType
  /** The values come in pairs of I and Q. */
  isComplex?: boolean
  isBigEndian?: boolean
}

export const valueBytes = ({ type }: Encoding): number => VALUE_BYTES[type]

/** Reads our names (`cs16`, `f32be`) and those of SigMF (`ci16_le`, `rf32_be`). */
export function findEncoding(name: string): Encoding | undefined {
  const [, kind, spelt, order] = /^([cr]?)(\w+?)(?:_?([lb]e))?$/.exec(name.toLowerCase()) ?? []
  const type = spelt?.replace(/^i/, 's')
  if (!Object.hasOwn(VALUE_BYTES, type)) return undefined
  return { type: type as ValueType, isComplex: kind === 'c', isBigEndian: order === 'be' }
}

export function parseEncoding(name: string): Encoding {
  const encoding = findEncoding(name)
  if (encoding) return encoding
  throw new UsageError(
    `There is no sample format "${name}"; use cu8, cs8, cs16 or cf32 for I/Q, s16 or f32 for audio`,
  )
}

export function nameOfEncoding({ type, isComplex, isBigEndian }: Encoding): string {
  return `${isComplex ? 'c' : ''}${type}${isBigEndian ? 'be' : ''}`
}

export function sigmfDatatype(encoding: Encoding): string {
  const order = valueBytes(encoding) === 1 ? '' : encoding.isBigEndian ? '_be' : '_le'
  return `${encoding.isComplex ? 'c' : 'r'}${encoding.type.replace(/^s/, 'i')}${order}`
}
