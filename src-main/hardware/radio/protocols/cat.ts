// What the families of radio commands have in common.
import { RADIO_MODES, type RadioMode } from '@shared/api/radio'

/** The radio is there, and says no. */
export class RefusedError extends Error {
  override name = 'RefusedError'
}

/** Looks through all that has come since a request. Undefined means that more must come. */
export type AnswerReader<Answer> = (received: Uint8Array) => Answer | undefined

export function modeOf<Code>(codes: Partial<Record<RadioMode, Code>>, code: Code) {
  return RADIO_MODES.find((mode) => codes[mode] === code) ?? 'other'
}

/** Two decimal digits a byte, highest first. */
export function toBcd(value: number, length: number): number[] {
  const digits = String(value).padStart(2 * length, '0')
  if (!/^\d+$/.test(digits) || digits.length > 2 * length) {
    throw new RangeError(`${value} does not fit the radio's ${2 * length} digits`)
  }
  return Array.from({ length }, (_, index) => parseInt(digits.slice(2 * index, 2 * index + 2), 16))
}

export function fromBcd(bytes: readonly number[]): number {
  return decimal(bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(''))
}

export function decimal(text: string): number {
  if (!/^-?\d{1,15}(\.\d+)?$/.test(text)) throw garbled()
  return Number(text)
}

export function garbled(): Error {
  return new Error("The radio's answer is garbled")
}

export const toAscii = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0))
export const fromAscii = (bytes: Uint8Array) => String.fromCharCode(...bytes)

const S0_DB = -54
const TOP_DB = 60

/** A meter's reading as dB over S9, given where S9 and S9+60 lie on it. */
export function meterToDb(reading: number, scale: { s9: number; top: number }): number {
  const { s9, top } = scale
  const db = reading < s9 ? S0_DB * (1 - reading / s9) : (TOP_DB * (reading - s9)) / (top - s9)
  return Math.round(db)
}
