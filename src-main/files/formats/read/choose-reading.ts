import type { Guess, RecordingOverrides } from '@shared/api/recording-formats'
import { UsageError } from '@shared/base/errors'
import { guessChannels } from './channel-guess'
import type { Track } from './container'
import { guessOf, REASONS, type Known } from './known'
import { channelIndex, guessesOfReading, type Reading } from './reading'

/** No sound card in ordinary use is faster. */
const MOST_STEREO_RATE_HZ = 384_000

/** Settles what is still open about the channels once the user, header and name have spoken. */
export async function chooseReading(
  track: Track,
  tuning: { rateHz: number; centerHz?: number },
  kind: Known<Reading['kind']> | undefined,
  { audioChannel, swapIq }: RecordingOverrides,
): Promise<{ reading: Reading; rivals: Reading[]; guesses: Guess[] }> {
  const { channelCount } = track
  const decided = (
    reading: Reading,
    reason: string,
    source: Guess['source'],
    rivals: Reading[] = [],
  ) => {
    const guesses = guessesOfReading(reading, channelCount, reason, source).map((guess): Guess => {
      if (guess.field === 'kind' && kind?.value === reading.kind)
        return guessOf('kind', guess.value, kind)
      if (guess.field !== 'swapIq') return guess
      if (swapIq === undefined) return { ...guess, source: 'default', reason: 'as is usual' }
      return { ...guess, source: 'user', reason: REASONS.user }
    })
    return { reading, rivals, guesses }
  }

  if (channelCount < 2 && kind?.source === 'user' && kind.value === 'iq') {
    throw new UsageError('I/Q needs two channels, and this recording has one')
  }
  if (audioChannel !== undefined && (channelIndex(audioChannel) ?? 0) >= channelCount) {
    throw new UsageError(
      `There is no channel "${audioChannel}": this recording has ${channelCount}`,
    )
  }
  if (channelCount === 1) {
    return decided({ kind: 'audio', audioChannel: 1 }, 'as it has one channel', 'header')
  }
  const isFast = tuning.rateHz > MOST_STEREO_RATE_HZ
  if (kind ? kind.value === 'iq' : isFast && channelCount === 2) {
    const reading = { kind: 'iq', swapIq: swapIq ?? false } as const
    return decided(reading, 'as its rate is too high for audio', 'signal')
  }
  if (audioChannel !== undefined) {
    return decided({ kind: 'audio', audioChannel }, REASONS.user, 'user')
  }
  if (isFast) return decided({ kind: 'audio', audioChannel: 1 }, 'as it is the first', 'default')
  const { reading, reason, rivals } = await guessChannels(
    track,
    tuning,
    !kind && channelCount === 2,
  )
  return decided(reading, reason, 'signal', rivals)
}
