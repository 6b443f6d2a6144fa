// Pages of any system through its own transmitter, the simulated air and the decoder.
import { airSettingsSchema, type AirSettings } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import type { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import type { DecoderOptions } from '@shared/paging/decoder'
import { neighbourOf } from '@shared/paging/neighbour'
import { snrReferenceOf, type PagingSystem } from '@shared/paging/paging-system'
import type { HeardPage } from '@shared/paging/receiver'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import { Decoder } from '@shared/systems/decoder'
import { concat } from './signals'

const BLOCK_SECONDS = 0.1
const TAIL_SECONDS = 0.3
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .,-'

export interface Sending {
  system: PagingSystem
  format: SignalFormat
  /** The transmitter's. */
  settings?: object
  startUtcMs?: number
}

export interface SentPage {
  recipient: string
  text?: string
}

/** It ends in no space, since fill is stripped. */
export function randomText(random: SeededRandom, length: number, letters = LETTERS): string {
  const text = Array.from({ length }, () => letters[random.integer(letters.length)]).join('')
  return text.replace(/ $/, letters[0])
}

/** Each group of requests is queued at once, when the group before it and its burst are over. */
export function sendPages(sending: Sending, groups: object[][]) {
  const { system, format, settings = {}, startUtcMs = Date.UTC(2026, 0, 1) } = sending
  const { settingsSchema, requestSchema, create } = system.transmitter
  const events: TransmitterEvent[] = []
  let waiting = 0
  let isInBurst = false
  const transmitter = create({
    format,
    channel: system.channels[0],
    settings: settingsSchema.parse(settings),
    startUtcMs,
    emit(event) {
      events.push(event)
      if (event.kind === 'finished') waiting--
      if (event.kind.startsWith('burst')) isInBurst = event.kind === 'burst-start'
    },
  })
  const blocks: Float32Array[] = []
  const render = (seconds: number) => {
    blocks.push(new Float32Array(Math.round(seconds * format.rateHz) * frameWidth(format)))
    transmitter.render(blocks[blocks.length - 1])
  }
  let ticket = 0
  for (const requests of groups) {
    for (const request of requests) transmitter.enqueue(ticket++, requestSchema.parse(request))
    waiting = requests.length
    while (waiting > 0 || isInBurst) render(BLOCK_SECONDS)
  }
  render(TAIL_SECONDS)
  return { samples: concat(blocks), events }
}

/** `snrDb` is on the system's own scale, at the rate sent. */
export function throughAir(sending: Sending, samples: Float32Array, air: Partial<AirSettings>) {
  const { system, format } = sending
  const settings = system.transmitter.settingsSchema.parse(sending.settings ?? {})
  const reference = snrReferenceOf(system, format.kind, settings)
  const neighbour = air.adjacent ? neighbourOf(system, settings) : undefined
  const path = new SimulatedAir({
    format,
    settings: airSettingsSchema.parse(air),
    reference,
    neighbour,
  })
  return concat(blocksOf(samples, format).map((block) => path.process(block).slice()))
}

export function blocksOf(samples: Float32Array, format: SignalFormat): Float32Array[] {
  const length = Math.round(format.rateHz / 2) * frameWidth(format)
  return Array.from({ length: Math.ceil(samples.length / length) }, (_, index) =>
    samples.subarray(index * length, (index + 1) * length),
  )
}

export function decodePages<Page extends HeardPage>(
  signal: Float32Array | Iterable<Float32Array>,
  options: Omit<DecoderOptions, 'emit'>,
) {
  const pages: Page[] = []
  const decoder = new Decoder({
    ...options,
    emit: (event) => event.kind === 'page' && pages.push(event as Page),
  })
  const blocks = signal instanceof Float32Array ? blocksOf(signal, options.format) : signal
  for (const block of blocks) decoder.process(block)
  decoder.finish()
  return { pages, decoder }
}

/** `whole` and `wrong` count only pages that are not marked as damaged. */
export function scorePages(sent: SentPage[], heard: (SentPage & { damaged?: boolean })[]) {
  const keyOf = ({ recipient, text = '' }: SentPage) => `${recipient} ${text}`
  const sentKeys = new Set(sent.map(keyOf))
  const recipients = new Set(sent.map(({ recipient }) => recipient))
  const unmarked = heard.filter(({ damaged }) => !damaged).map(keyOf)
  return {
    whole: new Set(unmarked.filter((key) => sentKeys.has(key))).size,
    wrong: unmarked.filter((key) => !sentKeys.has(key)).length,
    damaged: heard.length - unmarked.length,
    /** Marked or not, for a pager that nobody called. */
    invented: heard.filter(({ recipient }) => !recipients.has(recipient)).length,
  }
}
