// AAC by the sound library, which decodes only whole files. So each stretch of packets is handed to
// it as a small ADTS file (ISO/IEC 14496-3, 1.A.2). Of HE-AAC it reads the core: the lower half of
// the band, at half the rate.
import { webAudio, type OfflineAudioContext } from '../../../../platform/web-audio'
import type { Decoded, PacketDecoder } from './packet-decoder'

const RATES_HZ = [
  96e3, 88_200, 64e3, 48e3, 44_100, 32e3, 24e3, 22_050, 16e3, 12e3, 11_025, 8e3, 7350,
]
const PACKET_FRAMES = 1024
const HEADER_BYTES = 7
const LOW_COMPLEXITY_PROFILE = 1

export class AacDecoder implements PacketDecoder {
  private readonly library = webAudio()
  /** Each packet overlaps the one before it, which is therefore decoded again. */
  private previous?: Uint8Array

  /** Without a `config`, an AudioSpecificConfig, each packet has its ADTS header already. */
  constructor(private readonly config: Buffer) {}

  async decode(packets: Uint8Array[]): Promise<Decoded> {
    const frames = packets.map((packet) => this.framed(packet))
    const sampleRate = RATES_HZ[(frames[0][2] >> 2) & 0xf]
    const context = new this.library.OfflineAudioContext(1, 1, sampleRate)
    const all = [this.previous, ...frames]
    this.previous = frames.at(-1)

    const whole = await decodeAfter(context, all[0], frames)
    if (whole) return { channelData: whole, sampleRate }

    // The library drops a damaged packet, which would shift all that follows.
    const channelData: Float32Array[] = []
    for (const [index, frame] of frames.entries()) {
      const part =
        (await decodeAfter(context, all[index], [frame])) ??
        (await decodeAfter(context, undefined, [frame]))
      part?.forEach((samples, channel) => {
        channelData[channel] ??= new Float32Array(frames.length * PACKET_FRAMES)
        channelData[channel].set(samples, index * PACKET_FRAMES)
      })
    }
    if (channelData.length === 0) throw new Error('No packet could be decoded')
    return { channelData, sampleRate, errors: ['damaged packet'] }
  }

  free(): void {
    this.previous = undefined
  }

  private framed(packet: Uint8Array): Uint8Array {
    if (this.config.length === 0) return packet
    const fields = this.config.readUInt16BE(0)
    const rateIndex = (fields >> 7) & 0xf
    const channelLayout = (fields >> 3) & 0x7
    const length = HEADER_BYTES + packet.length
    const header = Uint8Array.of(
      0xff,
      0xf1,
      (LOW_COMPLEXITY_PROFILE << 6) | (rateIndex << 2) | (channelLayout >> 2),
      (channelLayout << 6) | (length >> 11),
      length >> 3,
      (length << 5) | 0x1f,
      0xfc,
    )
    return Buffer.concat([header, packet])
  }
}

/** The samples of `frames`, or nothing if any packet is damaged. */
async function decodeAfter(
  context: OfflineAudioContext,
  lead: Uint8Array | undefined,
  frames: Uint8Array[],
): Promise<Float32Array[] | undefined> {
  const packets = lead ? [lead, ...frames] : frames
  const file = new Uint8Array(Buffer.concat(packets))
  const audio = await context.decodeAudioData(file.buffer).catch(() => undefined)
  if (audio?.length !== packets.length * PACKET_FRAMES) return undefined
  return Array.from({ length: audio.numberOfChannels }, (_, channel) =>
    audio.getChannelData(channel).slice(lead ? PACKET_FRAMES : 0),
  )
}
