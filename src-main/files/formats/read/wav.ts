import { readAuxi } from '../auxi'
import type { Encoding, ValueType } from '../encoding'
import type { ByteSource } from './byte-source'
import type { Container, Facts } from './container'
import { SplicedBytes, type Piece } from './spliced-bytes'
import { unreadWarning } from './unread'

const MOST_CHUNKS = 1000
/** Of the chunks that are read, nothing further in matters. */
const CHUNK_HEAD_BYTES = 8192
const LONGEST_PIPED_CHUNK_BYTES = 2 ** 30
const LATER_CHUNK = /^(data|kiwi|LIST|JUNK|junk|id3 |ID3 |auxi)$/
const UNKNOWN_SIZE = 0xffffffff
const EXTENSIBLE = 0xfffe
const INTEGER_TYPES: Record<number, ValueType> = { 1: 'u8', 2: 's16', 3: 's24', 4: 's32' }
/** By format tag, then by bytes a value. */
const TYPES: Record<number, Record<number, ValueType> | undefined> = {
  1: INTEGER_TYPES,
  3: { 4: 'f32', 8: 'f64' },
  6: { 1: 'alaw' },
  7: { 1: 'ulaw' },
}
const UNREAD_TAGS: Record<number, string> = {
  0x02: 'Microsoft ADPCM',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x55: 'MP3',
}

interface WavFormat {
  encoding: Encoding
  channelCount: number
  rateHz: number
}

/** What the chunks say, as far as they have been walked. */
interface Header {
  isBigEndian: boolean
  warnings: string[]
  facts: Facts
  format?: WavFormat
  largeSize?: number
}

/** RIFF, RIFX, RF64 and BW64. The size of the samples is checked against the file. */
export async function readWav(bytes: ByteSource): Promise<Container> {
  const isBigEndian = (await bytes.read(0, 4)).toString('latin1') === 'RIFX'
  const header: Header = { isBigEndian, warnings: [], facts: {} }
  const pieces = dataChunks(bytes, header)
  const first = await pieces.next()
  const samples = first.done
    ? undefined
    : await SplicedBytes.join(bytes, followedBy(first.value, pieces))

  const { format, facts, largeSize, warnings } = header
  if (!format) throw new Error('its WAV header is cut off or damaged: it has no format chunk')
  if (!samples) throw new Error('it is cut off or damaged before its samples: it has no data chunk')
  const { rateHz, ...layout } = format
  // HDSDR also puts its chunk into recordings of audio.
  if (layout.channelCount !== 2) facts.kind = undefined
  const byteCount = samples.size ?? Infinity
  warnings.push(...unreadWarning(bytes.size, byteCount))
  return {
    name: largeSize === undefined ? 'WAV' : 'RF64',
    samples: { bytes: samples, start: 0, byteCount, ...layout },
    facts: { ...facts, rateHz },
    warnings,
  }
}

async function* followedBy(first: Piece, rest: AsyncGenerator<Piece, void>) {
  yield first
  yield* rest
}

/** A KiwiSDR writes one for every 2 kB. The other chunks that are passed fill in `header`. */
async function* dataChunks(bytes: ByteSource, header: Header): AsyncGenerator<Piece, void> {
  const { isBigEndian, warnings } = header
  let hasData = false
  let position = 12
  for (let sinceData = 0; Number.isFinite(position); sinceData++) {
    if (sinceData === MOST_CHUNKS && hasData) return
    if (sinceData === MOST_CHUNKS) throw new Error(`no samples in its first ${MOST_CHUNKS} chunks`)
    const chunk = await chunkAt(bytes, position, isBigEndian)
    // A program that writes to a pipe cannot know the length, so its samples may go on.
    if (hasData && bytes.size === undefined && !LATER_CHUNK.test(chunk?.id ?? '')) {
      yield { start: position, size: Infinity }
      return
    }
    if (!chunk) return
    const start = position + 8
    let { size } = chunk
    if (chunk.id === 'data') {
      const stated = size === UNKNOWN_SIZE ? (header.largeSize ?? 0) : size
      size = await trueDataSize(bytes, { start, stated, isBigEndian, warnings })
      hasData = true
      if (size > 0) sinceData = 0
      yield { start, size }
    } else if (chunk.id === 'kiwi') {
      header.facts.kind = 'iq'
    } else if (['fmt ', 'ds64', 'auxi'].includes(chunk.id)) {
      const body = await bytes.read(start, Math.min(size, CHUNK_HEAD_BYTES))
      if (chunk.id === 'fmt ') header.format ??= readFormat(body, isBigEndian)
      else if (chunk.id === 'auxi') header.facts = { ...readAuxi(body), kind: 'iq' }
      else if (body.length >= 16) header.largeSize = Number(body.readBigUInt64LE(8))
    }
    position = await nextChunkAt(bytes, start, size)
  }
}

async function chunkAt(bytes: ByteSource, position: number, isBigEndian: boolean) {
  const head = await bytes.read(position, 8)
  const id = head.toString('latin1', 0, 4)
  if (head.length < 8 || !/^[\w ]{4}$/.test(id)) return undefined
  return { id, size: isBigEndian ? head.readUInt32BE(4) : head.readUInt32LE(4) }
}

/** A chunk of odd size is padded with a zero, which some writers forget. */
async function nextChunkAt(bytes: ByteSource, start: number, size: number): Promise<number> {
  const end = start + size
  if (size % 2 !== 1) return end
  const isLetter = /\w/.test((await bytes.read(end, 1)).toString('latin1'))
  return isLetter ? end : end + 1
}

function readFormat(body: Buffer, isBigEndian: boolean): WavFormat {
  if (body.length < 16) throw new Error('its WAV header is cut off inside the format chunk')
  const number = (at: number, width: number) =>
    isBigEndian ? body.readUIntBE(at, width) : body.readUIntLE(at, width)
  // Big-endian writers differ on whether the GUID begins with a number of 16 or of 32 bits.
  const isExtensible = number(0, 2) === EXTENSIBLE && body.length >= 28
  const tag = isExtensible ? number(24, 2) || number(26, 2) : number(0, 2)
  const channelCount = number(2, 2)
  const bits = number(14, 2)
  const types = TYPES[tag]
  if (!types) {
    const coding = UNREAD_TAGS[tag] ?? `format ${tag}`
    throw new Error(`it is a WAV file in ${coding}, which is not read here; convert it to PCM`)
  }
  // 24 bits may sit in 4 bytes; but a block too small for the bits is a writer's mistake.
  const leastBytes = Math.ceil(bits / 8)
  const blockBytes = number(12, 2) / channelCount
  const type = types[leastBytes === 3 && blockBytes === 4 ? blockBytes : leastBytes]
  if (!type) throw new Error(`its WAV header gives ${bits} bits a sample, which is not read here`)
  return { encoding: { type, isBigEndian }, channelCount, rateHz: number(4, 4) }
}

async function trueDataSize(
  bytes: ByteSource,
  data: { start: number; stated: number; isBigEndian: boolean; warnings: string[] },
): Promise<number> {
  const { start, stated, isBigEndian, warnings } = data
  // Writers to a pipe put a huge length, which a long stream may even pass.
  if (bytes.size === undefined)
    return stated < LONGEST_PIPED_CHUNK_BYTES && stated % 2 === 0 ? stated : Infinity
  const present = bytes.size - start
  if (stated > present) {
    warnings.push(
      `The file is cut off: it has ${present} of the ${stated} bytes of samples that its header names.`,
    )
    return present
  }
  if (present - stated <= stated % 2) return stated

  const after = await nextChunkAt(bytes, start, stated)
  const next = await chunkAt(bytes, after, isBigEndian)
  const isChunk = next !== undefined && after + 8 + next.size <= bytes.size + 1
  // These are taken for what they seem even if the file ends inside them.
  const isTag = /^(ID3|TAG|APET|LIST|data|kiwi)/.test(
    (await bytes.read(after, 4)).toString('latin1'),
  )
  if (isChunk || isTag) return stated
  warnings.push(
    `The header gives a wrong length (${stated} bytes), so the file is read to its end.`,
  )
  return present
}
