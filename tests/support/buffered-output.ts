import type { Device, DeviceDriver, DeviceRequest } from '@main/hardware/devices/device'
import type { SampleRing } from '@main/hardware/devices/sample-ring'
import type { SignalFormat } from '@shared/dsp/signal'

const TICK_MS = 5
const BUFFER_SECONDS = 0.25

/** One opening of the device. */
export interface Playback {
  /** What has left it. */
  samples: number[]
  /** It plays no further than this, which makes a test independent of the computer's load. */
  untilSeconds: number
  lose(): void
  /** Empties the ring, and fills half a second with silence, as when the computer is busy. */
  starve?(): void
  gapLength: number
}

/** A sound card, `buffered:`, with a buffer of its own that is lost on closing. */
export class BufferedOutput implements DeviceDriver {
  readonly scheme = 'buffered'
  readonly radiates = true
  readonly format: SignalFormat = { kind: 'audio', rateHz: 24_000 }
  readonly playbacks: Playback[] = []
  /** Sees each block as it leaves. */
  onPlay?: (block: Float32Array) => void
  firstUntilSeconds = Infinity

  /** `speed` is in times real time. */
  constructor(private readonly speed = 1) {}

  get playback(): Playback {
    return this.playbacks[this.playbacks.length - 1]
  }

  get playedSeconds(): number {
    return this.playback.samples.length / this.format.rateHz
  }

  /** Stands still at the next block that is not silent. */
  pauseAtSignal(): Promise<void> {
    return new Promise((resolve) => {
      this.onPlay = (block) => {
        if (block.every((value) => value === 0)) return
        this.playback.untilSeconds = this.playedSeconds
        this.onPlay = undefined
        resolve()
      }
    })
  }

  async list() {
    return []
  }

  async openOutput({ onLost }: DeviceRequest): Promise<Device> {
    const lose = () => onLost(new Error('it was unplugged'))
    const playback: Playback = {
      samples: [],
      untilSeconds: this.firstUntilSeconds,
      lose,
      gapLength: 0,
    }
    this.playbacks.push(playback)
    let timer: NodeJS.Timeout | undefined
    return {
      format: this.format,
      latencySeconds: BUFFER_SECONDS,
      start: async (ring) => {
        const buffer: number[] = []
        playback.starve = () => {
          playback.gapLength += this.format.rateHz / 2
          const block = new Float32Array(ring.available + this.format.rateHz / 2)
          ring.readOrSilence(block)
          buffer.push(...block)
        }
        timer = setInterval(() => this.play(ring, buffer, playback), TICK_MS)
      },
      close: async () => clearInterval(timer),
    }
  }

  private play(
    ring: SampleRing,
    buffer: number[],
    { samples, untilSeconds, gapLength }: Playback,
  ): void {
    const { rateHz } = this.format
    const allowed = Math.ceil(untilSeconds * rateHz) - samples.length
    const block = buffer.splice(0, Math.min(allowed, (this.speed * TICK_MS * rateHz) / 1000))
    samples.push(...block)
    this.onPlay?.(Float32Array.from(block))
    ring.markPlayed(samples.length - gapLength)
    buffer.push(
      ...ring.read(new Float32Array(Math.max(0, BUFFER_SECONDS * rateHz - buffer.length))),
    )
  }
}
