import type { Channel } from '../paging/channel'
import type { TransmitterFactory } from '../paging/paging-system'
import type { Transmitter, TransmitterOptions } from '../paging/transmitter'
import { validate } from '../base/validate'

/** An ERMES network sends the date, and has no code for one before 1990. */
const DEFAULT_START_UTC_MS = Date.UTC(2000, 0, 1)

/** By default: the first channel, the default settings, and a start on 1 January 2000. */
export type TransmitterSetUp<Settings> = Pick<TransmitterOptions<Settings>, 'format'> &
  Partial<TransmitterOptions<Settings>>

/** Takes settings and pages as people type them, which inside Funkruf the station has checked. */
export function checkedTransmitter<Settings, Request>(
  factory: TransmitterFactory,
  channels: readonly Channel[],
  setUp: TransmitterSetUp<Settings>,
): Transmitter<Settings, Request> {
  const { settingsSchema, requestSchema } = factory
  const transmitter = factory.create({
    ...setUp,
    channel: setUp.channel ?? channels[0],
    settings: validate(settingsSchema, setUp.settings ?? {}),
    startUtcMs: setUp.startUtcMs ?? DEFAULT_START_UTC_MS,
    emit: setUp.emit ?? (() => undefined),
  })
  return {
    enqueue: (ticket, request) => transmitter.enqueue(ticket, validate(requestSchema, request)),
    configure: (settings) => transmitter.configure(validate(settingsSchema, settings)),
    cancel: (ticket) => transmitter.cancel(ticket),
    queue: (limit) => transmitter.queue(limit),
    render: (output) => transmitter.render(output),
  }
}
