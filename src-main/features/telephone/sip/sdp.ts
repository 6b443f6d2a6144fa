// Offer and answer (RFC 3264) for one stream of G.711 with telephone events.
import { isIPv6 } from 'node:net'
import type { Endpoint } from './response'

export type Codec = 'PCMA' | 'PCMU'

const STATIC_FORMATS = { PCMA: 8, PCMU: 0 }
const OUR_EVENT_FORMAT = 101
const EVENTS = 'TELEPHONE-EVENT'
/** Ports below this belong to a host's services, which must not be fed with audio. */
const LOWEST_PORT = 1024
const OPPOSITE_DIRECTIONS = new Map([
  ['sendrecv', 'sendrecv'],
  ['sendonly', 'recvonly'],
  ['recvonly', 'sendonly'],
  ['inactive', 'inactive'],
])

/** What the caller's description asks of us. */
export interface RemoteAudio {
  /** Only ever compared with the caller's real address, never sent to. */
  claimedAddress?: string
  port: number
  codec: Codec
  payloadType: number
  eventType?: number
  ourDirection: string
  wantsAudio: boolean
  /** An answer must list the other streams too, as declined. */
  declinedBefore: string[]
  declinedAfter: string[]
}

/** The first stream that we can serve. */
export function parseSdp(text: string): RemoteAudio | undefined {
  const [session, ...streams] = text
    .split(/^(?=m=)/m)
    .map((section) => section.split(/[\r\n]+/).map((line) => line.trim()))
  const declined = streams.map(([mediaLine]) => {
    const [kind, , protocol, format] = mediaLine.split(/\s+/)
    return `${kind} 0 ${protocol ?? 'RTP/AVP'} ${format ?? 0}`
  })
  for (const [index, lines] of streams.entries()) {
    const audio = parseAudio(lines, session)
    if (!audio) continue
    return {
      ...audio,
      declinedBefore: declined.slice(0, index),
      declinedAfter: declined.slice(index + 1),
    }
  }
  return undefined
}

function parseAudio(lines: string[], session: string[]) {
  const [kind, portText, protocol, ...formats] = lines[0].split(/\s+/)
  const port = parseInt(portText, 10)
  const isUsable = kind === 'm=audio' && protocol === 'RTP/AVP'
  if (!isUsable || !(port >= LOWEST_PORT && port <= 0xffff)) return undefined

  const names = formatNames(lines)
  const types = formats.filter((format) => /^\d+$/.test(format) && Number(format) < 128).map(Number)
  const payloadType = types.find((type) => /^PCM[AU]$/.test(names.get(type) ?? ''))
  if (payloadType === undefined) return undefined

  // What the stream says overrides what the session says.
  const settings = [...lines, ...session]
  const claimedAddress = settings.find((line) => line.startsWith('c='))?.split(/\s+/)[2]
  const directions = settings.map((line) => OPPOSITE_DIRECTIONS.get(line.replace(/^a=/, '')))
  const ourDirection = directions.find((direction) => direction) ?? 'sendrecv'
  const codec: Codec = names.get(payloadType) === 'PCMA' ? 'PCMA' : 'PCMU'
  return {
    claimedAddress,
    port,
    codec,
    payloadType,
    eventType: types.find((type) => names.get(type) === EVENTS),
    ourDirection,
    wantsAudio: ourDirection.startsWith('send') && claimedAddress !== '0.0.0.0',
  }
}

/** The encodings at 8 kHz, by payload type. */
function formatNames(lines: string[]): Map<number, string> {
  const names = new Map(Object.entries(STATIC_FORMATS).map(([name, type]) => [type, name]))
  for (const line of lines) {
    const [, type, name] = /^a=rtpmap:(\d+)\s+([\w-]+)\/8000(?:\/1)?$/.exec(line) ?? []
    if (name) names.set(Number(type), name.toUpperCase())
  }
  return names
}

/** A caller who answers our offer may number the events its own way, but sends them in ours. */
export function isEventType(type: number, remote: RemoteAudio): boolean {
  if (remote.eventType === undefined || type === remote.payloadType) return false
  return type === remote.eventType || type === OUR_EVENT_FORMAT
}

export interface LocalSession extends Endpoint {
  id: number
  version: number
}

/** The answer to an offer or, without one, our own offer. */
export function formatSdp(local: LocalSession, offer?: RemoteAudio): string {
  const host = `IN ${isIPv6(local.address) ? 'IP6' : 'IP4'} ${local.address}`
  const codecs = Object.entries(offer ? { [offer.codec]: offer.payloadType } : STATIC_FORMATS)
  const eventType = offer ? offer.eventType : OUR_EVENT_FORMAT
  const events = eventType === undefined ? [] : [eventType]
  const lines = [
    'v=0',
    `o=funkruf ${local.id} ${local.version} ${host}`,
    's=Funkruf',
    `c=${host}`,
    't=0 0',
    ...(offer?.declinedBefore ?? []),
    `m=audio ${local.port} RTP/AVP ${[...codecs.map(([, type]) => type), ...events].join(' ')}`,
    ...codecs.map(([name, type]) => `a=rtpmap:${type} ${name}/8000`),
    ...events.flatMap((type) => [`a=rtpmap:${type} telephone-event/8000`, `a=fmtp:${type} 0-15`]),
    'a=ptime:20',
    `a=${offer?.ourDirection ?? 'sendrecv'}`,
    ...(offer?.declinedAfter ?? []),
  ]
  return `${lines.join('\r\n')}\r\n`
}
