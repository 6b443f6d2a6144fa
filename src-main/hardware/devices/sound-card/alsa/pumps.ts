import type { DeviceSettings } from '@shared/api/devices'
import { setTimeout as sleep } from 'node:timers/promises'
import { Playout } from '../../playout'
import { withinFullScale, type Pump } from '../../pump'
import type { SampleRing } from '../../sample-ring'
import { channelGains } from '../levels'
import type { Pcm } from './pcm'

const IDLE_MS = 5
/** With an empty ring, silence keeps this share of the card's buffer filled. */
const RESERVE_SHARE = 0.3
const LATENCY_READINGS = 500

export class CapturePump implements Pump {
  latencySeconds = 0
  private readonly gains: [number, number]
  private readonly block: Float32Array

  constructor(
    private readonly pcm: Pcm,
    private readonly ring: SampleRing,
    settings: DeviceSettings,
  ) {
    this.gains = channelGains('input', settings)
    this.block = new Float32Array(pcm.bufferFrames)
    pcm.onGap = () => ring.countOverrun()
    pcm.start()
  }

  async step(): Promise<boolean> {
    const { pcm, block } = this
    const { samples, channels, fullScale } = pcm
    const ready = pcm.waitForFrames()
    if (ready === 0) return sleep(IDLE_MS, false)
    this.latencySeconds = pcm.delayFrames / pcm.rateHz
    const frames = pcm.move(0, ready)
    const [leftGain, rightGain] = this.gains.map((gain) => gain / fullScale)
    const right = Math.min(1, channels - 1)
    for (let frame = 0, at = 0; frame < frames; frame++, at += channels) {
      block[frame] = leftGain * samples[at] + rightGain * samples[at + right]
    }
    this.ring.write(block.subarray(0, frames))
    return frames > 0
  }
}

export class PlayPump implements Pump {
  latencySeconds = 0
  private readonly gains: number[]
  private readonly block: Float32Array
  private readonly playout: Playout
  private readonly extraFrames: number
  /** The part of the card's `samples` that it has yet to take. */
  private unsent = { first: 0, frames: 0 }
  private writtenFrames = 0
  private readings = 0

  constructor(
    private readonly pcm: Pcm,
    private readonly ring: SampleRing,
    settings: DeviceSettings,
  ) {
    const gains = channelGains('output', settings)
    this.gains = pcm.channels === 1 ? [Math.max(...gains)] : gains
    this.block = new Float32Array(pcm.bufferFrames)
    this.playout = new Playout(ring)
    this.extraFrames = (Math.max(0, settings.extraLatencyMs ?? 0) * pcm.rateHz) / 1000
    pcm.onGap = () => ring.countUnderrun()
  }

  async step(): Promise<boolean> {
    const { pcm, unsent } = this
    const room = pcm.waitForFrames()
    if (unsent.frames === 0) this.takeBlock(room)
    const frames = unsent.frames > 0 ? pcm.move(unsent.first, unsent.frames) : 0
    unsent.first += frames
    unsent.frames -= frames
    this.writtenFrames += frames
    // A sound server reports no delay until its stream is under way.
    const delayFrames = Math.max(pcm.delayFrames, pcm.bufferFrames - room + frames)
    this.playout.advanceTo(this.writtenFrames - delayFrames - this.extraFrames)
    const weight = 1 / Math.min(++this.readings, LATENCY_READINGS)
    this.latencySeconds += weight * (delayFrames / pcm.rateHz - this.latencySeconds)
    return frames > 0 || sleep(IDLE_MS, false)
  }

  private takeBlock(room: number): void {
    const { pcm, ring, block, gains } = this
    const { samples, channels, fullScale, bufferFrames } = pcm
    const shortfall = Math.ceil(RESERVE_SHARE * bufferFrames) - (bufferFrames - room)
    const frames = Math.max(Math.min(room, ring.available), shortfall)
    ring.readOrSilence(block.subarray(0, frames))
    gains.forEach((gain, channel) => {
      for (let frame = 0; frame < frames; frame++) {
        samples[frame * channels + channel] = fullScale * withinFullScale(gain * block[frame])
      }
    })
    this.unsent.first = 0
    this.unsent.frames = frames
    this.playout.endsAt(this.writtenFrames + frames)
  }
}
