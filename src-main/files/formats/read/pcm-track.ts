import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { valueBytes } from '../encoding'
import type { PcmLayout, Track } from './container'
import { toFloats } from './to-floats'

export class PcmTrack implements Track {
  readonly channelCount: number
  readonly frameCount?: number
  /** What is left over after the last whole frame. */
  readonly spareBytes: number = 0
  private readonly frameBytes: number
  private readonly floats = new ReusedBuffer()

  constructor(
    private readonly layout: PcmLayout & Required<Pick<PcmLayout, 'encoding' | 'channelCount'>>,
  ) {
    const { channelCount, encoding, byteCount } = layout
    this.channelCount = channelCount
    this.frameBytes = channelCount * valueBytes(encoding)
    if (Number.isFinite(byteCount)) {
      this.frameCount = Math.floor(byteCount / this.frameBytes)
      this.spareBytes = byteCount % this.frameBytes
    }
  }

  get canRewind(): boolean {
    return this.layout.bytes.canRewind
  }

  async read(startFrame: number, frameCount: number): Promise<Float32Array> {
    const { frameBytes } = this
    const { bytes, start, encoding, gain = 1 } = this.layout
    const wanted = Math.min(frameCount, (this.frameCount ?? Infinity) - startFrame)
    if (wanted <= 0) return this.floats.take(0)
    const stored = await bytes.read(
      start + startFrame * frameBytes,
      wanted * frameBytes,
      frameBytes,
    )
    const frames = Math.floor(stored.length / frameBytes)
    const output = this.floats.take(frames * this.channelCount)
    await toFloats(stored.subarray(0, frames * frameBytes), encoding, output)
    if (gain !== 1) for (let at = 0; at < output.length; at++) output[at] *= gain
    return output
  }

  close(): Promise<void> {
    return this.layout.bytes.close()
  }
}
