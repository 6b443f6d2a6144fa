// Each decoder is loaded only when a file needs it.
import type { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis'
import { AacDecoder } from './aac'
import type { PacketDecoder } from './packet-decoder'

interface CodecSetup {
  channelCount: number
  /** The codec's own header, as WebCodecs defines it. */
  description: Buffer
}

export interface Codec {
  label: string
  isStereoAtMost?: boolean
  open(setup: CodecSetup): Promise<PacketDecoder>
}

export const CODECS: Record<string, Codec | undefined> = {
  flac: {
    label: 'FLAC',
    async open() {
      const { FLACDecoder } = await import('@wasm-audio-decoders/flac')
      return whenReady(new FLACDecoder())
    },
  },
  mp3: {
    label: 'MP3',
    async open() {
      const { MPEGDecoder } = await import('mpg123-decoder')
      return whenReady(new MPEGDecoder({ enableGapless: false }))
    },
  },
  opus: {
    label: 'Opus',
    isStereoAtMost: true,
    async open({ channelCount }) {
      const { OpusDecoder } = await import('opus-decoder')
      return whenReady(new OpusDecoder({ channels: channelCount }))
    },
  },
  vorbis: { label: 'Vorbis', open: openVorbis },
  aac: {
    label: 'AAC',
    isStereoAtMost: true,
    open: async ({ description }) => new AacDecoder(description),
  },
}

async function whenReady(decoder: {
  ready: Promise<void>
  decodeFrames: PacketDecoder['decode']
  free(): void
}): Promise<PacketDecoder> {
  await decoder.ready
  return { decode: (packets) => decoder.decodeFrames(packets), free: () => decoder.free() }
}

/** The library takes packets only as parsed Ogg pages, so they are wrapped like those. */
async function openVorbis({ description }: CodecSetup): Promise<PacketDecoder> {
  const library = await import('@wasm-audio-decoders/ogg-vorbis')
  const decoder = new library.OggVorbisDecoder()
  await decoder.ready
  const decodePage = (page: object) =>
    decoder.decodeOggPages([page] as Parameters<OggVorbisDecoder['decodeOggPages']>[0])
  const { identification, setup } = vorbisHeaders(description)
  await decodePage({ data: identification, codecFrames: [] })
  return {
    decode(packets) {
      const codecFrames = packets.map((data) => ({ data, header: { vorbisSetup: setup } }))
      return decodePage({ data: [], codecFrames })
    },
    free: () => decoder.free(),
  }
}

/** A count, the sizes of the first two headers as sums of bytes, then all three. */
function vorbisHeaders(description: Buffer) {
  let at = 1
  const nextSize = () => {
    let size = 0
    while (description[at] === 255) size += description[at++]
    return size + description[at++]
  }
  const [identificationBytes, commentBytes] = [nextSize(), nextSize()]
  return {
    identification: description.subarray(at, at + identificationBytes),
    setup: description.subarray(at + identificationBytes + commentBytes),
  }
}
