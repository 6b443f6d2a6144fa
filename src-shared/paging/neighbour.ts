import type { Neighbour } from '../air/adjacent-channel'
import type { PagingSystem } from './paging-system'

/** Enough to fill a burst. */
const QUEUED_PAGES = 16

/** A transmitter of the system for the simulated air's next channel: idle, or if that is silence, busy. */
export function neighbourOf(system: PagingSystem, settings: object): Neighbour {
  const { transmitter: factory, channels, addressing } = system
  const options = { channel: channels[0], settings, startUtcMs: Date.UTC(2000, 0), emit() {} }
  const pageCount = factory.keying(settings) === 'bursts' ? QUEUED_PAGES : 0
  return {
    signalPower: factory.signalPower('iq', settings),
    create(format) {
      const transmitter = factory.create({ ...options, format })
      let ticket = 0
      return {
        render(output) {
          for (let queued = transmitter.queue(pageCount).length; queued < pageCount; queued++) {
            const request = factory.requestSchema.parse({ recipient: addressing.example })
            transmitter.enqueue(ticket++, request)
          }
          transmitter.render(output)
        },
      }
    },
  }
}
