// The three words after the sync word, as 18-bit information.
import { BitReader, BitWriter } from './bits'

export interface Si1 {
  country: number
  operator: number
  area: number
  /** ETI: this batch holds a visitor's initial address. */
  externalTraffic: boolean
  /** BAI. */
  borderArea: boolean
}

export interface Si2 {
  fsi: number
  /** The UTC minute. */
  cycle: number
  subsequence: number
  batchType: number
}

/** Hour and date are local time. Monday and January are 1. */
export type Ssi =
  | { kind: 'time'; zone: number; hour: number; day: number }
  | { kind: 'date'; weekday: number; month: number; year: number }
  | { kind: 'version'; main: number; sub: number }
  | { kind: 'reserved'; type: number; field: number }

export const FIRST_YEAR = 1990
export const YEAR_COUNT = 128
const SSI_TYPES = { time: 0, date: 1, version: 2 }

export function encodeSi1(si1: Si1): number {
  const bits = new BitWriter().write(si1.country, 7).write(si1.operator, 3).write(si1.area, 6)
  return bits.write(si1.externalTraffic, 1).write(si1.borderArea, 1).words[0]
}

export function decodeSi1(information: number): Si1 {
  const bits = new BitReader([information])
  return {
    country: bits.read(7),
    operator: bits.read(3),
    area: bits.read(6),
    externalTraffic: bits.readFlag(),
    borderArea: bits.readFlag(),
  }
}

export function encodeSi2(si2: Si2): number {
  const bits = new BitWriter().write(si2.fsi, 5).write(si2.cycle, 6)
  return bits.write(si2.subsequence, 3).write(si2.batchType, 4).words[0]
}

export function decodeSi2(information: number): Si2 {
  const bits = new BitReader([information])
  return {
    fsi: bits.read(5),
    cycle: bits.read(6),
    subsequence: bits.read(3),
    batchType: bits.read(4),
  }
}

export function encodeSsi(ssi: Ssi): number {
  const bits = new BitWriter().write(ssi.kind === 'reserved' ? ssi.type : SSI_TYPES[ssi.kind], 4)
  switch (ssi.kind) {
    case 'time':
      return bits.write(ssi.zone, 3).write(ssi.hour, 5).write(ssi.day, 5).words[0]
    case 'date':
      bits.write(ssi.weekday, 3).write(ssi.month, 4)
      return bits.write(ssi.year - FIRST_YEAR, 7).words[0]
    case 'version':
      return bits.write(ssi.main, 7).write(ssi.sub, 7).words[0]
    case 'reserved':
      return bits.write(ssi.field, 14).words[0]
  }
}

export function decodeSsi(information: number): Ssi {
  const bits = new BitReader([information])
  const type = bits.read(4)
  switch (type) {
    case SSI_TYPES.time:
      return { kind: 'time', zone: bits.read(3), hour: bits.read(5), day: bits.read(5) }
    case SSI_TYPES.date:
      return {
        kind: 'date',
        weekday: bits.read(3),
        month: bits.read(4),
        year: FIRST_YEAR + bits.read(7),
      }
    case SSI_TYPES.version:
      return { kind: 'version', main: bits.read(7), sub: bits.read(7) }
    default:
      return { kind: 'reserved', type, field: bits.read(14) }
  }
}
