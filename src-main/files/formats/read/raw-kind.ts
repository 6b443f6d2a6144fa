// Raw samples do not say whether they are audio or I/Q, and names and flags are often wrong.
import type { SignalFormat } from '@shared/dsp/signal'
import { bestByTrial, excerptsOf } from './channel-guess'
import type { Track } from './container'
import type { Reading } from './reading'

const LEAST_CORRELATION = 0.25
/** Audio looks the same wherever its pairs are cut, and I/Q does not. */
const MOST_AUDIO_DIFFERENCE = 0.1
const MOST_AUDIO_IMBALANCE = 1.5

const readingOf = ({ channelCount }: Track): Reading =>
  channelCount === 2 ? { kind: 'iq', swapIq: false } : { kind: 'audio', audioChannel: 1 }

/** Whether the samples look like the other kind, and give pages only as that. */
export async function isOtherKind(
  stated: Track,
  other: Track,
  tuning: Omit<SignalFormat, 'kind'>,
): Promise<boolean> {
  if ((await lookOf(stated)) !== readingOf(other).kind) return false
  if (await bestByTrial(stated, tuning, [readingOf(stated)])) return false
  return (await bestByTrial(other, tuning, [readingOf(other)])) !== undefined
}

/** Neighbouring values of audio are alike. In I/Q each is like the next but one. Noise is neither. */
async function lookOf(track: Track): Promise<SignalFormat['kind'] | undefined> {
  const sums = { evenPower: 0, oddPower: 0, withinPairs: 0, betweenPairs: 0, nextButOne: 0 }
  for await (const values of excerptsOf(track)) {
    for (let at = 0; at + 2 < values.length; at += 2) {
      if (!Number.isFinite(values[at] + values[at + 1] + values[at + 2])) continue
      sums.evenPower += values[at] ** 2
      sums.oddPower += values[at + 1] ** 2
      sums.withinPairs += values[at] * values[at + 1]
      sums.betweenPairs += values[at + 1] * values[at + 2]
      sums.nextButOne += values[at] * values[at + 2]
    }
  }
  const { evenPower, oddPower } = sums
  const power = (evenPower + oddPower) / 2
  const [within, between, nextButOne] = [sums.withinPairs, sums.betweenPairs, sums.nextButOne].map(
    (sum) => sum / power,
  )
  const isBalanced =
    Math.max(evenPower, oddPower) < MOST_AUDIO_IMBALANCE * Math.min(evenPower, oddPower)
  if (power > 0 && (!isBalanced || Math.abs(within - between) > MOST_AUDIO_DIFFERENCE)) return 'iq'
  if (Math.abs(within) > LEAST_CORRELATION && nextButOne < Math.abs(within) + 0.01) return 'audio'
  return Math.abs(nextButOne) > LEAST_CORRELATION ? 'iq' : undefined
}
