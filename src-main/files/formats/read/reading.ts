import type { AudioChannel, Guess } from '@shared/api/recording-formats'

/** How a track's channels become one signal. */
export type Reading =
  { kind: 'iq'; swapIq: boolean } | { kind: 'audio'; audioChannel: AudioChannel }

/** From 0; none for the mean of all. */
export function channelIndex(channel: AudioChannel): number | undefined {
  return typeof channel === 'number' ? channel - 1 : { left: 0, right: 1, both: undefined }[channel]
}

/** The channels one by one, by the names that suit their count. */
export function singleChannels(channelCount: number): AudioChannel[] {
  if (channelCount === 2) return ['left', 'right']
  return Array.from({ length: channelCount }, (_, index) => index + 1)
}

/** Returns `stored` itself where there is nothing to do. */
export function applyReading(
  stored: Float32Array,
  channelCount: number,
  reading: Reading,
  room: { take(length: number): Float32Array },
): Float32Array {
  const frames = stored.length / channelCount
  if (reading.kind === 'iq') {
    if (channelCount === 2 && !reading.swapIq) return stored
    const output = room.take(2 * frames)
    const inPhase = reading.swapIq ? 1 : 0
    for (let frame = 0; frame < frames; frame++) {
      output[2 * frame] = stored[channelCount * frame + inPhase]
      output[2 * frame + 1] = stored[channelCount * frame + 1 - inPhase]
    }
    return output
  }

  if (channelCount === 1) return stored
  const output = room.take(frames)
  const only = channelIndex(reading.audioChannel)
  const [first, count] = only === undefined ? [0, channelCount] : [only, 1]
  for (let frame = 0; frame < frames; frame++) {
    let sum = 0
    for (let channel = first; channel < first + count; channel++) {
      sum += stored[channelCount * frame + channel]
    }
    output[frame] = sum / count
  }
  return output
}

export function guessesOfReading(
  reading: Reading,
  channelCount: number,
  reason: string,
  source: Guess['source'],
): Guess[] {
  const guess = (field: Guess['field'], value: string) => ({ field, value, reason, source })
  if (reading.kind === 'iq') {
    return [guess('kind', 'I/Q'), guess('swapIq', reading.swapIq ? 'Q before I' : 'I before Q')]
  }
  const channel = channelCount > 1 ? [guess('audioChannel', String(reading.audioChannel))] : []
  return [guess('kind', 'audio'), ...channel]
}
