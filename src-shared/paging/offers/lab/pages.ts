// What the page trials of all systems share.
import { frameWidth, type SignalFormat } from '../../../dsp/signal'
import type { SeededRandom } from '../../../dsp/random'
import { SystemsDecoder } from '../../decoder'
import { secondsToSend } from '../../sending-time'
import type { Count } from './offer'
import type { Setup } from './setup'
import type { PagingSystem } from '../../paging-system'
import type { ReceiverEvent } from '../../receiver'
import type { PageSummary } from '../../transmitter'

/** The start of a minute, where the grids of UTC begin. */
const START_UTC_MS = Date.UTC(2000, 0)
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'

/** The system's own transmitter on its first channel, rendering piece by piece. */
export function startTransmitter(system: PagingSystem, format: SignalFormat, changes: object = {}) {
  const factory = system.transmitter
  const settings = factory.settingsSchema.parse(changes)
  const options = { format, settings, channel: system.channels[0], startUtcMs: START_UTC_MS }
  const transmitter = factory.create({ ...options, emit() {} })
  const parsed = (typed: object[]) => typed.map((page) => factory.requestSchema.parse(page))
  const enqueue = (typed: object[]) =>
    parsed(typed).forEach((request, ticket) => transmitter.enqueue(ticket, request))
  const lengthOf = (seconds: number) => Math.round(seconds * format.rateHz) * frameWidth(format)
  return {
    settings,
    signalPower: factory.signalPower(format.kind, settings),
    enqueue,
    render(seconds: number): Float32Array {
      const samples = new Float32Array(lengthOf(seconds))
      transmitter.render(samples)
      return samples
    },
    /** All of these pages, with a margin before and after. */
    send(typed: object[], marginSeconds: number): Float32Array {
      const queued = { ...options, startUtcMs: START_UTC_MS + 1000 * marginSeconds }
      const seconds = secondsToSend(factory, queued, parsed(typed))
      const samples = new Float32Array(lengthOf(seconds + 2 * marginSeconds))
      transmitter.render(samples.subarray(0, lengthOf(marginSeconds)))
      enqueue(typed)
      transmitter.render(samples.subarray(lengthOf(marginSeconds)))
      return samples
    },
  }
}

/** With all that stands in front of a receiver in real use. */
export function startReceiver(system: PagingSystem, format: SignalFormat, changes: object = {}) {
  const heard: ReceiverEvent[] = []
  const receiver = new SystemsDecoder([system], {
    format,
    system: system.name,
    settings: { [system.name]: changes },
    emit: (event) => heard.push(event),
  })
  return { receiver, heard }
}

export function randomText({ characters }: Setup, random: SeededRandom): string {
  return Array.from({ length: characters }, () => LETTERS[random.integer(LETTERS.length)]).join('')
}

/** A page counts if it is heard at least once, right and not marked as damaged. */
export function scorePages(sent: PageSummary[], heard: ReceiverEvent[]): Count {
  const keyOf = ({ recipient, text = '' }: PageSummary) => `${recipient} ${text}`
  const sentKeys = new Set(sent.map(keyOf))
  const heardKeys = new Set(heard.filter(({ damaged }) => !damaged).map(keyOf))
  return {
    trials: sent.length,
    errors: sent.filter((page) => !heardKeys.has(keyOf(page))).length,
    wrong: [...heardKeys].filter((key) => !sentKeys.has(key)).length,
  }
}
