import { rounded } from '@shared/base/number-text'
import type { DecoderOptions } from '@shared/paging/decoder'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { Decoder } from '@shared/systems/decoder'
import { singleChannels, type Reading } from '../read/reading'
import type { Recording } from '../recording'

export interface LaneEvent {
  lane: number
  event: ReceiverEvent
}

export interface LaneOptions extends Pick<DecoderOptions, 'system' | 'detector' | 'settings'> {
  recording: Recording
  reading: Reading
  /** Where in the recording the first sample lies, and what time that is called. */
  startFrame: number
  startSeconds: number
  emit(heard: LaneEvent): void
}

/** A decoder for each of a recording's channels that may hold a signal. */
export class Lanes {
  private readonly lanes: { reading: Reading; decoder: Decoder }[]

  constructor(private readonly options: LaneOptions) {
    const { recording, reading, startFrame, startSeconds, system, detector, settings } = options
    const format = { ...recording.formatAt(startFrame), kind: reading.kind }
    this.lanes = [reading, ...otherChannels(recording, reading)].map((own, lane) => {
      const emit = (event: ReceiverEvent) => {
        options.emit({ lane, event: { ...event, time: rounded(startSeconds + event.time, 6) } })
      }
      return { reading: own, decoder: new Decoder({ format, system, detector, settings, emit }) }
    })
  }

  /** All channels, interleaved. */
  process(stored: Float32Array): void {
    for (const { reading, decoder } of this.lanes) {
      decoder.process(this.options.recording.pick(stored, reading))
    }
  }

  finish(): void {
    for (const { decoder } of this.lanes) decoder.finish()
  }

  diagnose(): Diagnosis[] {
    return this.lanes[0].decoder.diagnose()
  }
}

function otherChannels(recording: Recording, reading: Reading): Reading[] {
  const isSettled = recording.reading === reading && !recording.isGuessed('audioChannel')
  if (reading.kind === 'iq' || reading.audioChannel === 'both' || isSettled) return []
  return singleChannels(recording.info.channelCount)
    .filter((audioChannel) => audioChannel !== reading.audioChannel)
    .map((audioChannel) => ({ kind: 'audio', audioChannel }))
}
