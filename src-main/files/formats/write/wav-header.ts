import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { auxiChunk } from '../auxi'
import { valueBytes, type Encoding } from '../encoding'

const LARGEST_SIZE = 0xffffffff
const DS64_BYTES = 28
const PCM = 1
const FLOAT = 3

export interface WavDescription {
  format: SignalFormat
  encoding: Encoding
  startUtcMs?: number
  /** Leaves no room for the sizes of RF64, and so gives audio the classic 44-byte header. */
  staysSmall?: boolean
}

/** All that precedes the samples. Its length is the same for any count, so it can be rewritten. */
export function wavHeader(description: WavDescription, dataBytes: number): Buffer {
  const { format, encoding, startUtcMs, staysSmall } = description
  const frameCount = Math.floor(dataBytes / (frameWidth(format) * valueBytes(encoding)))
  const hasAuxi = format.kind === 'iq' || format.centerHz !== undefined
  const described = Buffer.concat([
    chunk('fmt ', formatBody(description)),
    ...(hasAuxi
      ? [chunk('auxi', auxiChunk({ ...format, startUtcMs }, frameCount / format.rateHz))]
      : []),
  ])
  const sizes = Buffer.alloc(DS64_BYTES)
  const riffBytes = 4 + (staysSmall ? 0 : 8 + DS64_BYTES) + described.length + 8 + dataBytes
  const isLarge = riffBytes >= LARGEST_SIZE
  if (isLarge) {
    const values = [riffBytes, dataBytes, frameCount]
    values.forEach((value, index) => sizes.writeBigUInt64LE(BigInt(value), 8 * index))
  }
  return Buffer.concat([
    chunkHead(isLarge ? 'RF64' : 'RIFF', isLarge ? LARGEST_SIZE : riffBytes),
    Buffer.from('WAVE'),
    ...(staysSmall ? [] : [chunk(isLarge ? 'ds64' : 'JUNK', sizes)]),
    described,
    chunkHead('data', isLarge ? LARGEST_SIZE : dataBytes),
  ])
}

function formatBody({ format, encoding }: WavDescription): Buffer {
  const isFloat = encoding.type === 'f32'
  const frameBytes = frameWidth(format) * valueBytes(encoding)
  // Any format but PCM ends with the size of its extension, here 0.
  const body = Buffer.alloc(isFloat ? 18 : 16)
  body.writeUInt16LE(isFloat ? FLOAT : PCM, 0)
  body.writeUInt16LE(frameWidth(format), 2)
  body.writeUInt32LE(Math.round(format.rateHz), 4)
  body.writeUInt32LE(Math.round(format.rateHz) * frameBytes, 8)
  body.writeUInt16LE(frameBytes, 12)
  body.writeUInt16LE(8 * valueBytes(encoding), 14)
  return body
}

function chunk(id: string, body: Buffer): Buffer {
  return Buffer.concat([chunkHead(id, body.length), body])
}

function chunkHead(id: string, size: number): Buffer {
  const head = Buffer.alloc(8, id, 'latin1')
  head.writeUInt32LE(size, 4)
  return head
}
