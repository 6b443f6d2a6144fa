// RTP packets (RFC 3550) and the telephone events in them (RFC 4733).

const HEADER_BYTES = 12
const VERSION_MASK = 0xc0
const VERSION_2 = 0x80
const HAS_PADDING = 0x20
const HAS_EXTENSION = 0x10
const CONTRIBUTOR_COUNT = 0x0f
const MARKER = 0x80

export interface RtpPacket {
  marker: boolean
  payloadType: number
  sequence: number
  timestamp: number
  source: number
  payload: Uint8Array
}

export function parseRtp(datagram: Buffer): RtpPacket | undefined {
  const flags = datagram[0]
  if (datagram.length < HEADER_BYTES || (flags & VERSION_MASK) !== VERSION_2) return undefined
  let start = HEADER_BYTES + 4 * (flags & CONTRIBUTOR_COUNT)
  if (flags & HAS_EXTENSION) {
    if (start + 4 > datagram.length) return undefined
    start += 4 + 4 * datagram.readUInt16BE(start + 2)
  }
  const end = datagram.length - (flags & HAS_PADDING ? datagram[datagram.length - 1] : 0)
  if (start > end) return undefined
  return {
    marker: (datagram[1] & MARKER) !== 0,
    payloadType: datagram[1] & ~MARKER,
    sequence: datagram.readUInt16BE(2),
    timestamp: datagram.readUInt32BE(4),
    source: datagram.readUInt32BE(8),
    payload: datagram.subarray(start, end),
  }
}

/** Sequence number and timestamp wrap. */
export function formatRtp(packet: RtpPacket): Buffer {
  const header = Buffer.alloc(HEADER_BYTES)
  header[0] = VERSION_2
  header[1] = packet.payloadType | (packet.marker ? MARKER : 0)
  header.writeUInt16BE(packet.sequence % 2 ** 16, 2)
  header.writeUInt32BE(packet.timestamp % 2 ** 32, 4)
  header.writeUInt32BE(packet.source, 8)
  return Buffer.concat([header, packet.payload])
}

/** By the number of their event. */
export const EVENT_KEYS = '0123456789*#ABCD'
const EVENT_BYTES = 4
/** A key held longer than this goes on under a new timestamp. */
const LONGEST_SEGMENT = 0xffff
const REMEMBERED_EVENTS = 64

/** A key press comes as many packets, which share a timestamp. Any one of them is enough. */
export class KeyReader {
  private readonly seen: string[] = []

  /** The key, the first time that its press is seen. */
  read({ payload, source, timestamp }: RtpPacket): string | undefined {
    const key = payload.length >= EVENT_BYTES ? EVENT_KEYS.at(payload[0]) : undefined
    const eventAt = (start: number) => `${source} ${start >>> 0} ${key}`
    if (key === undefined || this.seen.includes(eventAt(timestamp))) return undefined
    this.seen.push(eventAt(timestamp))
    if (this.seen.length > REMEMBERED_EVENTS) this.seen.shift()
    return this.seen.includes(eventAt(timestamp - LONGEST_SEGMENT)) ? undefined : key
  }
}
