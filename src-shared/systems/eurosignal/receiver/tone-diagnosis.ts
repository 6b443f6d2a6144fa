import { fixed } from '../../../base/number-text'
import { median } from '../../../dsp/median'
import type { Diagnosis } from '../../../paging/receiver'
import { isUsualPitch } from './idle-search'
import { LEAST_ECHO_SHARE, snrDbOf, type Message } from './message'
import { endSeconds } from './timing'

const RECENT_SECONDS = 5
const LEAST_UNREAD = 3
/** Above this, noise does not explain an unread message. */
const AMPLE_SNR_DB = -7
/** Of the unread messages. In the others, noise may hide it. */
const LEAST_ECHOING_SHARE = 1 / 3

const echoes = ({ echoShare = 0, isBlurred }: Message) => isBlurred || echoShare > LEAST_ECHO_SHARE

/** Says what is wrong with the latest messages. */
export function diagnoseTones(messages: Message[], nowSeconds: number): Diagnosis[] {
  const recent = messages.filter(({ fit }) => nowSeconds - endSeconds(fit) < RECENT_SECONDS)
  const unread = recent.filter(({ kind }) => kind === 'unread')
  const read = recent.filter(({ kind }) => kind !== 'unread')
  const pitch = median(read.map(({ fit }) => fit.pitch))
  return [
    ...(read.length > 0 && !isUsualPitch(pitch) ? [wrongPitch(pitch)] : []),
    ...(unread.length >= LEAST_UNREAD ? [whyUnread(unread)] : []),
  ]
}

function whyUnread(unread: Message[]): Diagnosis {
  const snrDb = median(unread.map(({ fit }) => snrDbOf(fit)))
  if (snrDb < AMPLE_SNR_DB) {
    return {
      code: 'too-weak',
      problem: `Eurosignal is there, but too weak to read each message (SNR ${fixed(snrDb)} dB).`,
      advice: 'Single messages need about −13 dB. Improve the antenna, or send more repeats.',
    }
  }
  if (unread.filter(echoes).length >= LEAST_ECHOING_SHARE * unread.length) {
    return {
      code: 'echo',
      problem: 'Eurosignal is there, but an echo draws out its tones and cancels some of them.',
      advice: 'Move the microphone close to the loudspeaker, or use a cable.',
    }
  }
  return {
    code: 'disturbed',
    problem: 'Eurosignal is strong enough, yet its messages do not consist of six clean tones.',
    advice: 'Look for other sounds or signals, an echo, distortion, dropouts or a wavering tape.',
  }
}

function wrongPitch(pitch: number): Diagnosis {
  const error = `${Math.abs(100 * (pitch - 1)).toFixed(1)} % too ${pitch > 1 ? 'high' : 'low'}`
  return {
    code: 'pitch',
    problem: `Eurosignal is there, but its tones are ${error}.`,
    advice: "Check the tape's speed and the sample rate: 44 100 and 48 000 Hz differ by 8.8 %.",
  }
}
