import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import type { EncodedPacket, EncodedPacketSink } from 'mediabunny'
import type { Track } from '../container'
import { unreadWarning } from '../unread'
import type { Decoded, PacketDecoder } from './packet-decoder'

const BATCH_SECONDS = 0.5
const MOST_BATCH_PACKETS = 256
/** A decoder needs earlier packets before its output is right. */
const PREROLL_SECONDS = 1
/** To get further ahead than this, seeking is quicker than decoding. */
const LONGEST_SKIP_SECONDS = 3
/** A longer hole in the packets' times is not filled with silence. */
const LONGEST_GAP_SECONDS = 60
/** What a container may spend on each packet. */
const FRAMING_BYTES = 16

export interface PacketSource {
  packets: EncodedPacketSink
  rateHz: number
  channelCount: number
  frameCount?: number
  /** The packets' time at the first frame. A recorded stream starts anywhere. */
  originSeconds: number
  openDecoder(): Promise<PacketDecoder>
  canRewind(): boolean
  /** None for a pipe. */
  fileBytes?: number
  warn(text: string): void
  close(): Promise<void>
}

/** Decodes compressed audio a batch of packets at a time, starting anywhere. */
export class PacketTrack implements Track {
  readonly channelCount: number
  readonly frameCount?: number
  private readonly output = new ReusedBuffer()
  private decoder?: PacketDecoder
  private next: EncodedPacket | null = null
  /** Of all packets so far, if none was skipped. */
  private usedBytes = 0
  /** What was last decoded. Between `from` and `start`, nothing could be. */
  private batch = { from: Infinity, start: 0, end: 0, channels: [] as Float32Array[] }

  constructor(private readonly source: PacketSource) {
    this.channelCount = source.channelCount
    this.frameCount = source.frameCount
  }

  get canRewind(): boolean {
    return this.source.canRewind()
  }

  async read(startFrame: number, frameCount: number): Promise<Float32Array> {
    const wanted = Math.min(frameCount, (this.frameCount ?? Infinity) - startFrame)
    if (wanted <= 0) return this.output.take(0)
    const isFar = startFrame > this.batch.end + LONGEST_SKIP_SECONDS * this.source.rateHz
    if (startFrame < this.batch.from || isFar) await this.seek(startFrame)
    while (startFrame >= this.batch.end && this.next) await this.decodeBatch()

    const { start, end, channels } = this.batch
    if (startFrame >= end) return this.ended()
    const { channelCount } = this
    const frames = Math.min(wanted, (startFrame < start ? start : end) - startFrame)
    const output = this.output.take(frames * channelCount)
    if (startFrame < start) return output.fill(0)
    for (let channel = 0; channel < channelCount; channel++) {
      const values = (channels[channel] ?? channels[0]).subarray(startFrame - start)
      for (let frame = 0; frame < frames; frame++) {
        output[frame * channelCount + channel] = values[frame]
      }
    }
    return output
  }

  async close(): Promise<void> {
    this.freeDecoder()
    await this.source.close()
  }

  private async seek(frame: number): Promise<void> {
    const { packets, rateHz, originSeconds } = this.source
    const seconds = frame / rateHz - PREROLL_SECONDS
    const found = seconds > 0 ? await packets.getPacket(originSeconds + seconds) : null
    this.next = found ?? (await packets.getFirstPacket())
    this.usedBytes = found ? Infinity : 0
    this.freeDecoder()
    this.batch = { from: Infinity, start: -Infinity, end: -Infinity, channels: [] }
  }

  private async decodeBatch(): Promise<void> {
    const { packets, rateHz, originSeconds } = this.source
    const data: Uint8Array[] = []
    const fromSeconds = (this.next?.timestamp ?? 0) - originSeconds
    let endSeconds = fromSeconds
    while (this.next && endSeconds < fromSeconds + BATCH_SECONDS) {
      endSeconds = this.next.timestamp + this.next.duration - originSeconds
      const count = data.push(this.next.data)
      this.usedBytes += this.next.byteLength + FRAMING_BYTES
      this.next = await packets.getNextPacket(this.next)
      if (count === MOST_BATCH_PACKETS) break
    }
    if (!this.next) unreadWarning(this.source.fileBytes, this.usedBytes).forEach(this.source.warn)
    const channels = await this.decode(data)
    const length = channels[0]?.length ?? 0

    // A decoder may swallow its first packet, so the end of its output is what the times fix.
    // The last packet's time is cut short, and some containers round theirs.
    const timedStart = Math.round(endSeconds * rateHz) - length
    const from = this.batch.end
    const isAdrift = this.next !== null && timedStart - from > rateHz / 100
    const start = isAdrift || from === -Infinity ? timedStart : from
    const hasBegun = from !== -Infinity || fromSeconds < PREROLL_SECONDS
    if (hasBegun && start - Math.max(from, 0) > LONGEST_GAP_SECONDS * rateHz) {
      throw new Error(`its packets' times are damaged: they leap by over ${LONGEST_GAP_SECONDS} s`)
    }
    if (isAdrift && from > 0) this.warnOfDamage()
    this.batch = { from: hasBegun ? from : start, start, end: start + length, channels }
  }

  private async decode(packets: Uint8Array[]): Promise<Float32Array[]> {
    const isFresh = this.decoder === undefined
    this.decoder ??= await this.source.openDecoder()
    try {
      const { channelData, errors = [] } = await decodeQuietly(this.decoder, packets)
      if (errors.length > 0 && !isFresh) this.warnOfDamage()
      return channelData
    } catch {
      this.decoder = undefined
      this.warnOfDamage()
      return []
    }
  }

  private ended(): Float32Array {
    const missingFrames = (this.frameCount ?? 0) - this.batch.end
    if (missingFrames > BATCH_SECONDS * this.source.rateHz) {
      this.source.warn('The file is cut off: it ends before the length that its header names.')
    }
    return this.output.take(0)
  }

  private warnOfDamage(): void {
    this.source.warn('Some of the compressed audio is damaged, and counts as silence.')
  }

  private freeDecoder(): void {
    this.decoder?.free()
    this.decoder = undefined
  }
}

/** The decoders print every damaged packet, and also return it as an error. */
export function decodeQuietly(
  decoder: PacketDecoder,
  packets: Uint8Array[],
): Decoded | Promise<Decoded> {
  const { error } = console
  console.error = () => {}
  try {
    return decoder.decode(packets)
  } finally {
    console.error = error
  }
}
