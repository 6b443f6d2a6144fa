import { messageOf } from '@shared/base/errors'
import {
  ADTS,
  CustomSource,
  EncodedPacketSink,
  FLAC,
  Input,
  Logging,
  LogLevel,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  ReadableStreamSource,
  WEBM,
  type InputAudioTrack,
  type InputFormat,
  type Source,
} from 'mediabunny'
import type { ByteSource } from '../byte-source'
import { PIPE_HEAD_BYTES } from '../pipe-bytes'
import type { Container } from '../container'
import { CODECS } from './codecs'
import type { PacketDecoder } from './packet-decoder'
import { decodeQuietly, PacketTrack } from './packet-track'

export type CompressedForm = 'FLAC' | 'MP3' | 'Ogg' | 'M4A' | 'AAC' | 'WebM'

const FORMATS: Record<CompressedForm, InputFormat[]> = {
  FLAC: [FLAC],
  // Any of these may follow an ID3 tag.
  MP3: [FLAC, MP3, ADTS],
  AAC: [ADTS],
  Ogg: [OGG],
  M4A: [MP4, QTFF],
  WebM: [WEBM, MATROSKA],
}
const PIPE_READ_BYTES = 1 << 16
const PROBED_PACKETS = 4

/** Unlike the library's errors, these mean something to a user. */
class Refusal extends Error {}

export async function openCompressed(bytes: ByteSource, form: CompressedForm): Promise<Container> {
  Logging.level = LogLevel.Silent
  const input = new Input({ source: sourceOf(bytes), formats: FORMATS[form] })
  try {
    const audio = await input.getPrimaryAudioTrack()
    if (!audio) throw new Refusal(`this ${form} file is cut off, or has no audio that is read here`)
    return await describe(audio, form, bytes)
  } catch (error) {
    input.dispose()
    if (error instanceof Refusal) throw error
    throw new Error(`it is a damaged or cut-off ${form} file`, { cause: error })
  }
}

async function describe(
  audio: InputAudioTrack,
  form: string,
  bytes: ByteSource,
): Promise<Container> {
  const codec = CODECS[(await audio.getCodec()) ?? '']
  const config = codec && (await audio.getDecoderConfig())
  if (!codec || !config) {
    const name = String(await audio.getInternalCodecId()).slice(0, 20)
    throw new Refusal(`its audio is coded as "${name}", which is not read here; convert it to WAV`)
  }
  const channelCount = await audio.getNumberOfChannels()
  if (codec.isStereoAtMost && channelCount > 2) {
    throw new Refusal(`${codec.label} is read only in mono or stereo; convert it to WAV`)
  }
  const description = Buffer.from((config.description as Uint8Array | undefined) ?? [])
  const openDecoder = () =>
    codec.open({ channelCount, description }).catch((cause: unknown) => {
      throw new Refusal(`its ${codec.label} decoder does not start. ${messageOf(cause)}`, { cause })
    })
  const packets = new EncodedPacketSink(audio)
  const rateHz = await decodedRateHz(packets, await openDecoder())
  if (!rateHz) throw new Refusal(`its ${codec.label} audio is cut off or damaged from the start`)

  const originSeconds = Math.max(0, await audio.getFirstTimestamp())
  const end = bytes.size === undefined ? undefined : await durationSeconds(audio, form)
  const warnings: string[] = []
  const samples = new PacketTrack({
    packets,
    rateHz,
    channelCount,
    frameCount: end && Math.max(0, Math.round((end - originSeconds) * rateHz)),
    originSeconds,
    openDecoder,
    fileBytes: bytes.size,
    canRewind: () => bytes.canRewind,
    warn: (text) => void (warnings.includes(text) || warnings.push(text)),
    close: async () => {
      audio.input.dispose()
      await bytes.close()
    },
  })
  const name = codec.label === form ? form : `${form} (${codec.label})`
  return { name, samples, facts: { rateHz }, warnings }
}

/** Only the decoder knows: a container may name HE-AAC's doubled rate. */
async function decodedRateHz(packets: EncodedPacketSink, decoder: PacketDecoder): Promise<number> {
  const first: Uint8Array[] = []
  let packet = await packets.getFirstPacket()
  while (packet && first.push(packet.data) < PROBED_PACKETS) {
    packet = await packets.getNextPacket(packet)
  }
  try {
    const { sampleRate } = await decodeQuietly(decoder, first)
    decoder.free()
    return sampleRate
  } catch {
    return 0
  }
}

/** FLAC states its length exactly. The others are measured, which decodes nothing. */
async function durationSeconds(audio: InputAudioTrack, form: string): Promise<number> {
  const stated = form === 'FLAC' ? await audio.getDurationFromMetadata() : undefined
  return stated || audio.computeDuration()
}

function sourceOf(bytes: ByteSource): Source {
  const { size } = bytes
  if (size === undefined) return pipeSource(bytes)
  // The library may ask for several parts at once, and keeps what it gets.
  let last: Promise<unknown> = Promise.resolve()
  const read = (start: number, end: number) => {
    const copy = last.then(async () => new Uint8Array(await bytes.read(start, end - start)))
    last = copy.catch(() => undefined)
    return copy
  }
  return new CustomSource({ getSize: () => size, read, prefetchProfile: 'fileSystem' })
}

function pipeSource(bytes: ByteSource): Source {
  let position = 0
  const stream = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const part = await bytes.read(position, PIPE_READ_BYTES, 1)
        position += part.length
        if (part.length > 0) controller.enqueue(new Uint8Array(part))
        else controller.close()
      },
    },
    { highWaterMark: 0 },
  )
  return new ReadableStreamSource(stream, { maxCacheSize: PIPE_HEAD_BYTES })
}
