import { UsageError } from '../../base/errors'
import { validate, validateNames } from '../../base/validate'
import {
  startOf,
  TEXT_FLAGS,
  textOf,
  TIME_FLAG,
  type EncodeOffer,
  type TextFlags,
} from '../../paging/offers/encode'
import { LAST_FUNCTION, LAST_RIC } from './constants'
import { CHARSETS } from './protocol/alphabets'
import {
  activationPage,
  LAST_ITEM,
  LAST_RUBRIC,
  RUBRIC_NAME_RIC,
  RUBRIC_NEWS_RIC,
  rubricNamePage,
  rubricNewsPage,
  timePage,
} from './protocol/special-pages'
import { parseRic } from './ric'
import { MOST_REPEATS, requestSchema, transmitterSettingsSchema } from './schemas'
import { pocsagStation, type KeyingFlags } from './station'

interface Flags extends TextFlags, KeyingFlags {
  function?: number
  charset?: string
  repeat?: number
  clock?: true
  time?: string
  rubric?: number
  item?: number
  activate?: true
}

export const pocsagEncode: EncodeOffer<Flags> = {
  description: 'send a POCSAG page; without a text it is a tone page',
  argument: { usage: '<ric...>', description: `0 to ${LAST_RIC}; each RIC gets the page` },
  flags: [
    ...TEXT_FLAGS,
    {
      usage: '--function <0-3>',
      description: 'A to D on the pager (default: 0 for numeric, 1 for tone, 3 for text)',
      range: [0, LAST_FUNCTION],
    },
    ...pocsagStation.flags,
    { usage: '--charset <name>', description: `the pager's alphabet: ${CHARSETS.join(', ')}` },
    {
      usage: '--repeat <count>',
      description: 'transmissions in all (default: 1)',
      range: [1, MOST_REPEATS],
    },
    {
      usage: '--clock',
      description: 'the time: RIC 2504 for Skyper, 200 or 208 Swissphone, 216 or 224 AlphaPoc',
      conflicts: ['alpha', 'numeric', 'rubric', 'activate'],
    },
    TIME_FLAG,
    {
      usage: '--rubric <number>',
      description: `the text is a Skyper rubric's name (RIC ${RUBRIC_NAME_RIC}) or news (${RUBRIC_NEWS_RIC})`,
      range: [1, LAST_RUBRIC],
      conflicts: ['numeric', 'charset', 'activate'],
    },
    {
      usage: '--item <number>',
      description: "the news item's place in its rubric (default: 1)",
      range: [1, LAST_ITEM],
    },
    {
      usage: '--activate',
      description: "unlock a Skyper's rubrics",
      conflicts: ['alpha', 'numeric'],
    },
  ],
  plan({ recipients, flags, assignments, nowUtcMs }) {
    const settings = validateNames(transmitterSettingsSchema, {
      ...assignments,
      ...pocsagStation.transmitterSettings(flags),
    })
    const requests = recipients.map((typed) =>
      validate(requestSchema, {
        ...pageOf(parseRic(typed), flags),
        ...(flags.function !== undefined && { function: flags.function }),
        repeats: flags.repeat,
      }),
    )
    return { settings, requests, startUtcMs: startOf(flags, nowUtcMs), leadSeconds: 0 }
  },
}

function pageOf(ric: number, flags: Flags): object {
  const { rubric, item, alpha = '', charset } = flags
  if (item !== undefined && (rubric === undefined || ric !== RUBRIC_NEWS_RIC)) {
    throw new UsageError(`--item goes with --rubric and RIC ${RUBRIC_NEWS_RIC}`)
  }
  if (flags.clock) return timePage(ric)
  if (flags.activate) return activationPage(ric)
  if (rubric === undefined) return { recipient: String(ric), ...textOf(flags), charset }
  if (ric === RUBRIC_NAME_RIC) return rubricNamePage(rubric, alpha)
  if (ric === RUBRIC_NEWS_RIC) return rubricNewsPage(rubric, item ?? 1, alpha)
  throw new UsageError(
    `A rubric's name goes to RIC ${RUBRIC_NAME_RIC} and its news to ${RUBRIC_NEWS_RIC}, not ${ric}`,
  )
}
