// A made-up burst system that offers the features nothing but its description. A burst is a
// preamble, a sync word, the pager's number, and words of three characters each.
import { validate, validateNames } from '@shared/base/validate'
import { BCH_32_21 } from '@shared/modem/fsk/block-code'
import { DETECTOR_NAMES, detectorSettingsSchema } from '@shared/modem/fsk/detectors/settings'
import { isTrustedWord } from '@shared/modem/fsk/frame-reader'
import { CARRIER_OFF, Modulator } from '@shared/modem/fsk/modulator'
import { SoftWord } from '@shared/modem/fsk/soft-word'
import { BurstTransmitter, FSK_AMPLITUDE } from '@shared/paging/burst-transmitter'
import { FrameReceiver } from '@shared/paging/fsk/frame-receiver'
import { acceptsFsk } from '@shared/paging/fsk/tuner'
import { TEXT_FLAGS, textOf } from '@shared/paging/offers/encode'
import type { PagingSystem } from '@shared/paging/paging-system'
import { TextPager } from '@shared/paging/text-pager'
import * as z from 'zod'

const MODE = { name: '2000', levels: 2, symbolRateHz: 2000, deviationHz: 3000 } as const
const TEXT_WORDS = 14
const PAUSE_SECONDS = 0.2
const bitsOf = (word: number) => Array.from({ length: 32 }, (_, at) => (word >>> (31 - at)) & 1)
const PREAMBLE = Array.from({ length: 256 }, (_, at) => at % 2)
const SYNC = { mode: MODE, levels: bitsOf(0x1acffc1d) }
/** Keeps a word of padding from being one long level. */
const WHITENING = 0x15a5a5

const recipient = z.string().regex(/^[1-9]\d{5}$/, 'A guest has six digits')
const requestSchema = z.object({
  recipient,
  text: z
    .string()
    .max(3 * TEXT_WORDS)
    .default(''),
})
const nothing = z.object({})
const summarise = ({ recipient, text }) => ({ recipient, text })

function symbolsOf({ recipient, text }): number[] {
  const code = (at: number) => text.charCodeAt(at) & 127
  const triples = Array.from(
    { length: TEXT_WORDS },
    (_, word) => (code(3 * word) << 14) | (code(3 * word + 1) << 7) | code(3 * word + 2),
  )
  const words = [Number(recipient), ...triples].map((data) => BCH_32_21.encode(data ^ WHITENING))
  return [...PREAMBLE, ...SYNC.levels, ...words.flatMap(bitsOf), ...PREAMBLE.slice(0, 16)]
}

function plan({ waiting: [first], earliestSeconds, lastEndSeconds, options: { format } }) {
  if (!first) return undefined
  const symbols = symbolsOf(first.request)
  const seconds = symbols.length / MODE.symbolRateHz
  const nextSymbol = () => symbols.shift() ?? CARRIER_OFF
  const modulator = new Modulator({ format, mode: MODE, nextSymbol })
  return {
    startSeconds: Math.max(earliestSeconds, lastEndSeconds + PAUSE_SECONDS),
    seconds,
    pages: [{ ticket: first.ticket, startSeconds: 0, endSeconds: seconds }],
    modulate: () => ({
      render(output: Float32Array) {
        modulator.render(output)
        for (let at = 0; at < output.length; at++) output[at] *= FSK_AMPLITUDE
      },
    }),
  }
}

function createReceiver(options) {
  const decode = (ratios: Float32Array) =>
    Array.from({ length: 1 + TEXT_WORDS }, (_, at) => new SoftWord(BCH_32_21, ratios, 32 + 32 * at))
  return new FrameReceiver(options, {
    label: 'Guest',
    syncWords: [SYNC],
    *read(word) {
      const frame = yield { word, symbolCount: 32 * (2 + TEXT_WORDS), decode }
      if (frame.syncMatch < 0.8 || !frame.words.every(isTrustedWord)) return
      const [number, ...triples] = frame.words.map(({ information }) => information ^ WHITENING)
      const codes = triples.flatMap((data) => [data >> 14, (data >> 7) & 127, data & 127])
      const text = String.fromCharCode(...codes.filter(Boolean))
      const { startSeconds: time, durationSeconds: duration, levelDb, snrDb } = frame
      const page = { kind: 'page', system: 'guest', recipient: String(number), type: 'alpha', text }
      options.emit({ ...page, damaged: false, doubtful: [], time, duration, levelDb, snrDb })
    },
  })
}

export const guest: PagingSystem = {
  name: 'guest',
  label: 'Guest',
  modulation: { kind: 'fsk', bandwidthHz: 12_500, modes: [MODE] },
  addressing: { noun: 'number', example: '246810' },
  messageTypes: ['alpha'],
  hasPrivateTraffic: false,
  channels: [{ name: 'GUEST', frequencyHz: 432_106_250 }],
  snr: { label: 'Eb/N0', bandwidthHz: MODE.symbolRateHz },
  transmitter: {
    settingsSchema: nothing,
    requestSchema,
    summarise,
    signalPower: () => FSK_AMPLITUDE ** 2,
    carrier: () => ({ mode: 'FM-data', offsetHz: 0 }),
    keying: () => 'bursts',
    followsUtc: false,
    create: (options) => new BurstTransmitter(options, { summarise, plan }),
  },
  receiver: {
    settingsSchema: detectorSettingsSchema,
    detectors: DETECTOR_NAMES,
    accepts: acceptsFsk,
    create: createReceiver,
  },
  pager: {
    settingsSchema: z.object({ recipient: recipient.default('246810') }),
    create: (options) =>
      new TextPager(options, {
        createReceiver: (emit) =>
          createReceiver({ ...options, settings: detectorSettingsSchema.parse({}), emit }),
        isOwn: (page, settings) => page.recipient === settings.recipient,
      }),
  },
  encode: {
    description: 'page a guest',
    argument: { usage: '<number>', description: 'six digits' },
    flags: TEXT_FLAGS,
    plan: ({ recipients: [recipient], flags, assignments, nowUtcMs }) => ({
      requests: [validate(requestSchema, { recipient, ...textOf(flags) })],
      settings: validateNames(nothing, assignments),
      startUtcMs: nowUtcMs,
      leadSeconds: PAUSE_SECONDS,
    }),
  },
  demo: {
    channel: 'GUEST',
    format: { kind: 'iq', rateHz: 50_000 },
    snrDb: 20,
    seconds: 2,
    pages: [[1, { recipient: '246810', text: 'Welcome' }]],
  },
}
