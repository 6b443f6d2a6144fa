// What the page trials of both systems share.
import { frameWidth, type SignalFormat } from '../../../dsp/signal'
import type { PagingSystem } from '../../paging-system'
import type { ReceiverEvent } from '../../receiver'
import type { PageSummary } from '../../transmitter'
import type { Count } from '../../../features/lab/tally'

/** The start of a minute, and so of an ERMES cycle. */
const START_UTC_MS = Date.UTC(2000, 0)

/** The system's own transmitter on its first channel, rendering piece by piece. */
export function startTransmitter(system: PagingSystem, format: SignalFormat, changes: object = {}) {
  const factory = system.transmitter
  const settings = factory.settingsSchema.parse(changes)
  const options = { format, settings, channel: system.channels[0], startUtcMs: START_UTC_MS }
  const transmitter = factory.create({ ...options, emit() {} })
  return {
    settings,
    signalPower: factory.signalPower(format.kind, settings),
    enqueue(requests: object[]): void {
      requests.forEach((request, ticket) =>
        transmitter.enqueue(ticket, factory.requestSchema.parse(request)),
      )
    },
    render(seconds: number): Float32Array {
      const samples = new Float32Array(Math.round(seconds * format.rateHz) * frameWidth(format))
      transmitter.render(samples)
      return samples
    },
  }
}

export function startReceiver(system: PagingSystem, format: SignalFormat, changes: object = {}) {
  const heard: ReceiverEvent[] = []
  const receiver = system.receiver.create({
    format,
    settings: system.receiver.settingsSchema.parse(changes),
    emit: (event) => heard.push(event),
  })
  return { receiver, heard }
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
