// Files as other programs lay them out, built from the layouts and not by our writer.
import { gzipSync } from 'node:zlib'

export function integersOf(samples: Float32Array, bits: 8 | 16 | 24): Buffer {
  const Type = { 8: Int8Array, 16: Int16Array, 24: Int32Array }[bits]
  return Buffer.from(Type.from(samples, (value) => Math.round(value * 2 ** (bits - 1))).buffer)
}

export function chunk(id: string, body: Buffer): Buffer {
  const head = Buffer.alloc(8, id)
  head.writeUInt32LE(body.length, 4)
  return Buffer.concat([head, body])
}

export function wavOf(rateHz: number, channelCount: number, chunks: Buffer[]): Buffer {
  const format = Buffer.from(
    new Uint16Array([1, channelCount, 0, 0, 0, 0, 2 * channelCount, 16]).buffer,
  )
  format.writeUInt32LE(rateHz, 4)
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), chunk('fmt ', format), ...chunks]))
}

export function partsOf(bytes: Buffer, partBytes: number): Buffer[] {
  const length = Math.ceil(bytes.length / partBytes)
  return Array.from({ length }, (_, at) => bytes.subarray(at * partBytes, (at + 1) * partBytes))
}

export function kiwiWav(iq: Float32Array, rateHz: number, partBytes = 2048): Buffer {
  const parts = partsOf(integersOf(iq, 16), partBytes)
  return wavOf(
    rateHz,
    2,
    parts.flatMap((part) => [chunk('kiwi', Buffer.alloc(10)), chunk('data', part)]),
  )
}

export function sdriq(iq: Float32Array, about: { rateHz; centerHz; start: number; bits: 16 | 24 }) {
  const head = Buffer.alloc(32)
  head.writeUInt32LE(about.rateHz)
  head.writeBigUInt64LE(BigInt(about.centerHz), 4)
  head.writeBigUInt64LE(BigInt(about.start), 12)
  head.writeUInt32LE(about.bits, 20)
  gzipSync(head.subarray(0, 28)).subarray(-8, -4).copy(head, 28)
  return Buffer.concat([head, integersOf(iq, about.bits)])
}
