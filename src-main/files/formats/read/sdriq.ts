// SDRangel's recordings: a header of 32 bytes with a checksum, then I/Q.
import { gzipSync } from 'node:zlib'
import type { ByteSource } from './byte-source'
import type { Container } from './container'

const HEADER_BYTES = 32
const CHECKED_BYTES = 28
const BITS_AT = 20
/** Older versions count seconds, which stay below this until the year 5000. */
const LEAST_MILLISECONDS = 1e11
const LATEST_UTC_MS = Date.UTC(9999, 0)

export function hasSdriqHeader(head: Buffer): boolean {
  if (head.length < HEADER_BYTES || ![16, 24].includes(head.readUInt32LE(BITS_AT))) return false
  return crc32(head.subarray(0, CHECKED_BYTES)) === head.readUInt32LE(CHECKED_BYTES)
}

export async function readSdriq(bytes: ByteSource): Promise<Container> {
  const head = await bytes.read(0, HEADER_BYTES)
  if (head.length < HEADER_BYTES) throw new Error('its SDRangel header is cut off')
  const bits = head.readUInt32LE(BITS_AT)
  if (bits !== 16 && bits !== 24) {
    throw new Error(`its SDRangel header gives ${bits} bits a sample, and not 16 or 24`)
  }
  const start = Number(head.readBigUInt64LE(12))
  const startUtcMs = start < LEAST_MILLISECONDS ? 1000 * start : start
  return {
    name: 'SDRangel',
    samples: {
      bytes,
      start: HEADER_BYTES,
      byteCount: (bytes.size ?? Infinity) - HEADER_BYTES,
      encoding: { type: bits === 16 ? 's16' : 's32', isComplex: true },
      // 24 bits lie at the lower end of 32.
      gain: bits === 16 ? 1 : 256,
    },
    facts: {
      kind: 'iq',
      rateHz: head.readUInt32LE(0),
      centerHz: Number(head.readBigUInt64LE(4)) || undefined,
      startUtcMs: startUtcMs > 0 && startUtcMs < LATEST_UTC_MS ? startUtcMs : undefined,
    },
    warnings: hasSdriqHeader(head)
      ? []
      : ["The header's checksum is wrong, so its sample rate and centre may be too."],
  }
}

/** A gzip stream ends with it, and zlib offers it by itself only from Node 20.15 on. */
function crc32(bytes: Buffer): number {
  const packed = gzipSync(bytes)
  return packed.readUInt32LE(packed.length - 8)
}
