import { validate, validateNames } from '../../base/validate'
import type { EncodeOffer } from '../../paging/offers/encode'
import { MOST_REPEATS, requestSchema, transmitterSettingsSchema } from './schemas'
import { IDLE_MS, MESSAGE_SECONDS } from './tone-plan'

interface Flags {
  repeat: number
  fm?: true
  fmAbove?: true
}

export const eurosignalEncode: EncodeOffer<Flags> = {
  description: 'call Eurosignal pagers',
  argument: { usage: '<id...>', description: 'six digits each' },
  flags: [
    {
      usage: '--repeat <count>',
      description: 'transmissions of each ID',
      range: [1, MOST_REPEATS],
      default: 4,
    },
    { usage: '--fm', description: 'I/Q by FM, 7.5 kHz below the channel' },
    { usage: '--fm-above', description: 'I/Q by FM, 7.5 kHz above the channel', conflicts: ['fm'] },
  ],
  /** An idle message goes before the calls and another after them. */
  plan({ recipients, flags, assignments, format, nowUtcMs }) {
    const { repeat: repeats } = flags
    const modulation = flags.fmAbove ? 'fm-above' : flags.fm && 'fm-below'
    return {
      requests: recipients.map((recipient) => validate(requestSchema, { recipient, repeats })),
      settings: validateNames(transmitterSettingsSchema, { modulation, ...assignments }),
      startUtcMs: nowUtcMs,
      leadSeconds: IDLE_MS / 1000,
      durationSeconds: (recipients.length * repeats + 2) * MESSAGE_SECONDS,
      note:
        modulation && format.kind === 'audio'
          ? 'The audio is the same for AM and FM; add --iq for the modulated signal'
          : undefined,
    }
  },
}
