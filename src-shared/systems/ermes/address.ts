import { UsageError } from '../../base/errors'
import { FIRST_GROUP_ADDRESS, SUBSEQUENCE_BATCHES } from './constants'

/** An operator's identity. Zone and country are the digits of the E.212 country code. */
export interface Network {
  zone: number
  country: number
  operator: number
}

export interface PagerAddress {
  /** 22 bits, unique within one network. */
  local: number
  /** The pager's home, if the address named it. */
  network?: Network
}

export const LOCAL_ADDRESSES = 2 ** 22
const RIC_BITS = 35
const NEC_FACTOR = 4
const FORMS = '3247680, 0x318E40, 2-1-2:3247680 or nec:C63900'

export const initialAddressOf = (local: number) => Math.floor(local / SUBSEQUENCE_BATCHES)
export const batchTypeOf = (local: number) => local % SUBSEQUENCE_BATCHES

/** The 13 bits that go on the air. */
export function networkToOpid({ zone, country, operator }: Network): number {
  return (zone << 10) | (country << 3) | operator
}

export function opidToNetwork(opid: number): Network {
  return { zone: opid >> 10, country: (opid >> 3) & 0x7f, operator: opid & 0b111 }
}

export function formatNetwork({ zone, country, operator }: Network): string {
  return `${zone}-${country}-${operator}`
}

export function parseNetwork(text: string): Network {
  const [, zone, country, operator] = /^(\d+)-(\d+)-(\d+)$/.exec(text.trim())?.map(Number) ?? []
  if (zone <= 7 && country <= 127 && operator <= 7) return { zone, country, operator }
  throw new UsageError(
    `A network is zone (0–7), country (0–127) and operator (0–7), such as 2-1-2, not "${text}"`,
  )
}

/** The decimal local address, after the network if there is one. */
export function formatAddress({ local, network }: PagerAddress): string {
  return network ? `${formatNetwork(network)}:${local}` : String(local)
}

export function formatHexAddress(local: number): string {
  return `0x${sixHexDigits(local)}`
}

export function formatNecLabel(local: number): string {
  return `nec:${sixHexDigits(NEC_FACTOR * local)}`
}

function sixHexDigits(value: number): string {
  return value.toString(16).toUpperCase().padStart(6, '0')
}

/** Takes a local address in decimal or hex, a radio identity code (RIC) or an NEC label. */
export function parseAddress(text: string): PagerAddress {
  const address = readAddress(text.trim())
  if (address.local >= FIRST_GROUP_ADDRESS) {
    throw new UsageError(
      `"${text}" is no pager's address: local addresses end at ${FIRST_GROUP_ADDRESS - 1}` +
        (/^[\da-f]{6}$/i.test(text) ? `. If it is an NEC label, write nec:${text}` : ''),
    )
  }
  return address
}

function readAddress(text: string): PagerAddress {
  const label = /^nec[:\s]\s*(?:0x)?([\da-f]+)$/i.exec(text)
  if (label) return readNecLabel(label[1])

  const fields = /^(?:ric[:\s]\s*)?(\d+-\d+-\d+)[:/-](\w+)(?:-([a-p]|\d+))?$/i.exec(text)
  if (fields) {
    const [, network, address, batch] = fields
    const number = readNumber(address, text)
    const local = batch ? SUBSEQUENCE_BATCHES * number + readBatchType(batch) : number
    return { local, network: parseNetwork(network) }
  }

  const ric = /^ric[:\s]\s*(\w+)$/i.exec(text)
  const value = readNumber(ric ? ric[1] : text, text)
  // No network is in zone 0, so a smaller number that is too large is a mistake, not a RIC.
  if (!ric && value < 2 ** 32) return { local: value }
  if (value >= 2 ** RIC_BITS) throw new UsageError(`"${text}" is longer than a RIC's 35 bits`)
  const opid = Math.floor(value / LOCAL_ADDRESSES)
  return { local: value % LOCAL_ADDRESSES, network: opidToNetwork(opid) }
}

function readNumber(digits: string, whole: string): number {
  if (/^\d+$/.test(digits)) return Number(digits)
  const hex = /^(?:0x)?([\da-f]+)h?$/i.exec(digits)
  if (hex) return parseInt(hex[1], 16)
  throw new UsageError(`"${whole}" is not an ERMES address. Write one like ${FORMS}`)
}

function readBatchType(text: string): number {
  const type = /\d/.test(text) ? Number(text) : parseInt(text, 36) - 10
  if (type < SUBSEQUENCE_BATCHES) return type
  throw new UsageError(`A batch type is A to P or 0 to 15, not ${text}`)
}

function readNecLabel(digits: string): PagerAddress {
  const value = parseInt(digits, 16)
  if (value % NEC_FACTOR === 0) return { local: value / NEC_FACTOR }
  throw new UsageError(`An NEC label ends in 0, 4, 8 or C, and ${digits} does not`)
}
