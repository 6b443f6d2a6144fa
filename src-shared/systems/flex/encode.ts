import { validate, validateNames } from '../../base/validate'
import {
  startOf,
  TEXT_FLAGS,
  textOf,
  TIME_FLAG,
  type EncodeOffer,
  type TextFlags,
} from '../../paging/offers/encode'
import { secondsToSend } from '../../paging/sending-time'
import { homeFrameOf } from './protocol/capcode'
import { BLOCK_SECONDS } from './protocol/frame'
import { FRAME_MS, FRAME_SECONDS, frameNumberOf, framesUntilAwake } from './protocol/time-grid'
import { MOST_REPEATS, requestSchema, transmitterSettingsSchema } from './schemas'
import { flexStation, type SettingFlags } from './station'
import { flexTransmitter } from './transmitter'

interface Flags extends TextFlags, SettingFlags {
  repeat?: number
  time?: string
}

/** Of the frames before and after those that hold the page, for a receiver to settle. */
const MARGIN_SECONDS = 0.25

export const flexEncode: EncodeOffer<Flags> = {
  description: 'send a FLEX page; without a text it is a tone page',
  argument: { usage: '<capcode...>', description: 'short or long; several make a group call' },
  flags: [
    ...TEXT_FLAGS,
    ...flexStation.flags,
    {
      usage: '--repeat <count>',
      description: 'transmissions in all (default: 1)',
      range: [1, MOST_REPEATS],
    },
    TIME_FLAG,
  ],
  plan({ recipients: [recipient, ...group], flags, assignments, channel, nowUtcMs }) {
    const typed = { recipient, group, ...textOf(flags), repeats: flags.repeat }
    const requests = [validate(requestSchema, typed)]
    const settings = validateNames(transmitterSettingsSchema, {
      ...assignments,
      ...flexStation.transmitterSettings(flags),
    })
    const fromUtcMs = startOf(flags, nowUtcMs)
    if (settings.way === 'bursts')
      return { settings, requests, startUtcMs: fromUtcMs, leadSeconds: 0 }

    // The file skips the wait for the pager's frame, and holds whole frames.
    const next = Math.floor(fromUtcMs / FRAME_MS) + 1
    const wait = framesUntilAwake(
      frameNumberOf(next),
      homeFrameOf(Number(recipient)),
      settings.collapse,
    )
    const startUtcMs = (next + wait) * FRAME_MS - 1000 * MARGIN_SECONDS
    const seconds = secondsToSend(flexTransmitter, { settings, channel, startUtcMs }, requests)
    // That time is rounded up, but by less than passes before the next frame's first block ends.
    const frames = Math.ceil((seconds - MARGIN_SECONDS - BLOCK_SECONDS) / FRAME_SECONDS)
    const durationSeconds = frames * FRAME_SECONDS + 2 * MARGIN_SECONDS
    return { settings, requests, startUtcMs, leadSeconds: 0, durationSeconds }
  },
}
