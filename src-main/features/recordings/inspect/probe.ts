import { PLAYED_RATE_HZ } from '@shared/api/recordings'
import { Decoder } from '@shared/systems/decoder'
import { DownConverter } from '@shared/dsp/down-converter'
import { Listener } from '@shared/dsp/listener'
import { ONE_CHANNEL, type ProbeTarget } from '@shared/features/recordings/tuning'
import { InspectionClock } from '@shared/paging/inspection-time'
import { findSystem } from '@shared/systems'
import { isDeepStrictEqual } from 'node:util'
import type { Recording } from '../../../files/formats/recording'
import { readBlocks } from './source'

const CATCH_UP_STEP_SECONDS = 0.04
const LONGEST_LAG_SECONDS = 2.5

/** A receiver that starts anywhere in a recording, to show what it computes there. */
export class Probe {
  private readonly decoder: Decoder
  private readonly channel?: DownConverter
  private readonly listener: Listener
  private readonly firstFrame: number
  private frame: number
  private isFinished = false

  constructor(
    private readonly recording: Recording,
    private readonly target: ProbeTarget,
    startSeconds: number,
  ) {
    const { system, detector, channelOffsetHz, carrierOffsetHz = 0, modulation } = target
    let { format } = recording
    let listenedHz = carrierOffsetHz
    if (
      format.kind === 'iq' &&
      channelOffsetHz !== undefined &&
      format.rateHz > ONE_CHANNEL.outputRateHz
    ) {
      const { rateHz: inputRateHz, centerHz } = format
      this.channel = new DownConverter({ ...ONE_CHANNEL, inputRateHz, offsetHz: channelOffsetHz })
      const rateHz = ONE_CHANNEL.outputRateHz
      format = { kind: 'iq', rateHz, centerHz: centerHz && centerHz + channelOffsetHz }
      listenedHz -= channelOffsetHz
    }
    this.decoder = new Decoder({ format, system, detector, inspecting: true, emit: () => {} })
    this.listener = new Listener({
      input: format,
      outputRateHz: PLAYED_RATE_HZ,
      modulation: modulation ?? usualModulation(system),
      offsetHz: listenedHz,
    })
    this.frame = this.firstFrame = this.frameAt(startSeconds)
  }

  standsAt(seconds: number, target: ProbeTarget): boolean {
    return this.frameAt(seconds) === this.frame && isDeepStrictEqual(target, this.target)
  }

  async advance(seconds: number, onBlock?: (samples: Float32Array) => void): Promise<void> {
    const end = Math.max(this.frame, this.frameAt(seconds))
    for await (const samples of readBlocks(this.recording, this.frame, end)) {
      const clean = this.decoder.process(this.channel?.process(samples) ?? samples)
      onBlock?.(clean)
    }
    this.frame = end
  }

  /** Advances, and returns what that stretch sounds like. */
  async play(seconds: number): Promise<Float32Array> {
    const parts: number[][] = []
    await this.advance(seconds, (samples) => parts.push([...this.listener.process(samples)]))
    return Float32Array.from(parts.flat())
  }

  /** Advances until the receiver, which lags behind its input, shows this moment. */
  async catchUp(seconds: number): Promise<void> {
    for (let lag = 0; lag < LONGEST_LAG_SECONDS; lag += CATCH_UP_STEP_SECONDS) {
      await this.advance(seconds + lag)
      const inspection = this.inspect()
      if (!inspection || !('time' in inspection) || Number(inspection.time) > seconds) return
      if (this.isAtEnd) return this.finishIfAtEnd()
    }
  }

  finishIfAtEnd(): void {
    if (!this.isAtEnd || this.isFinished) return
    this.isFinished = true
    this.decoder.finish()
  }

  /** With its times counted from the start of the recording. */
  inspect(): object | undefined {
    const inspection = this.decoder.inspect(this.target.system)
    const clock = new InspectionClock(this.firstFrame / this.recording.format.rateHz)
    return inspection && clock.move(inspection)
  }

  private get isAtEnd(): boolean {
    return this.frame === this.recording.info.frameCount
  }

  private frameAt(seconds: number): number {
    const { format, frameCount = 0 } = this.recording.info
    return Math.min(Math.round(seconds * format.rateHz), frameCount)
  }
}

function usualModulation(system: string): 'am' | 'fm' {
  const { transmitter } = findSystem(system)
  return transmitter.carrier(transmitter.settingsSchema.parse({})).mode === 'AM' ? 'am' : 'fm'
}
