import type { PagingSystem } from '../../paging/paging-system'
import { findChannel } from '../../systems'

/** The German Eurosignal areas: Middle, North and South. */
const AREA_CHANNELS: Record<string, string> = { '279': 'A', '509': 'B', '709': 'B' }
const AREA_PREFIX = /^(?:(?:\+|00)490?|0)(279|509|709)(.*)$/
/** `C*123456` or `9*3247680`, for the channels that no area prefix reaches. */
const CHANNEL_PREFIX = /^([A-Z]|\d{1,2})\*(.*)$/
const VISUAL_SEPARATORS = /[\s\-./()]/g
/** Up to this length a number such as 050912 is a recipient, though it starts like a prefix. */
const LONGEST_RECIPIENT = 7

export interface Route {
  /** Missing if no channel that could serve the number is on the air. */
  channel?: string
  /** The number without its prefix. */
  digits: string
}

/** `onAir` has the main channel first. An area whose channel is silent is served by another. */
export function routeNumber(number: string, onAir: readonly string[]): Route {
  const plain = (keys: string) => keys.replace(/#$/, '').toUpperCase()
  const keepsHyphens = namesNetwork(plain(number), onAir)
  const dialled = plain(keepsHyphens ? number : number.replace(VISUAL_SEPARATORS, ''))
  const [, named, afterName] = CHANNEL_PREFIX.exec(dialled) ?? []
  if (named !== undefined) {
    return { channel: onAir.find((channel) => channel === named), digits: afterName }
  }
  const [, area, afterArea] = AREA_PREFIX.exec(dialled) ?? []
  const hasArea = area !== undefined && (afterArea === '' || dialled.length > LONGEST_RECIPIENT)
  if (!hasArea) return { channel: onAir.at(0), digits: dialled }

  const wanted = AREA_CHANNELS[area]
  const ofSameSystem = (channel: string) => systemOf(channel) === systemOf(wanted)
  const channel = onAir.includes(wanted) ? wanted : (onAir.find(ofSameSystem) ?? onAir.at(0))
  return { channel, digits: afterArea }
}

/** The hyphens of an address such as `2-1-3:3247680` are more than a reading aid. */
function namesNetwork(typed: string, onAir: readonly string[]): boolean {
  const address = CHANNEL_PREFIX.exec(typed)?.[2] ?? typed
  return onAir.some((channel) => addressOn(channel, address)?.includes(':'))
}

/** Whether more keys could turn these into a prefix and a recipient. */
export function mayBePrefixed(keys: string): boolean {
  return AREA_PREFIX.test(keys) && keys.length <= LONGEST_RECIPIENT
}

/** The canonical spelling, if the channel's system has such a recipient. */
export function recipientOn(channel: string, recipient: string): string | undefined {
  return summarise(channel, { recipient })?.recipient
}

/** As `recipientOn`, but with the pager's home network if that was named. */
export function addressOn(channel: string, recipient: string): string | undefined {
  const request = systemOf(channel).transmitter.requestSchema.safeParse({ recipient }).data
  return request && 'recipient' in request ? String(request.recipient) : undefined
}

export function carriesDigits(channel: string, recipient: string): boolean {
  return summarise(channel, { recipient, type: 'numeric', text: '0' })?.text !== undefined
}

function summarise(channel: string, request: object) {
  const { transmitter } = systemOf(channel)
  const parsed = transmitter.requestSchema.safeParse(request)
  return parsed.success ? transmitter.summarise(parsed.data) : undefined
}

function systemOf(channel: string): PagingSystem {
  return findChannel(channel).system
}
