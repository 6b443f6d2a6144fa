import * as z from 'zod'
import type { SignalFormat } from '../../dsp/signal'
import type { ReceiverEvent } from '../../paging/receiver'
import { endOf } from './page-list'

/** One channel out of a wide capture, without its neighbours. */
export const ONE_CHANNEL = { outputRateHz: 50_000, passHz: 13_000, stopHz: 17_000 }

const name = z.string().max(32)

/** What the receiver that probes a recording listens to. */
export const probeTargetSchema = z.object({
  system: name,
  detector: name.optional(),
  /** The channel and its carrier, from the centre of I/Q. */
  channelOffsetHz: z.number().optional(),
  carrierOffsetHz: z.number().optional(),
  modulation: z.enum(['am', 'fm']).optional(),
})
export type ProbeTarget = z.infer<typeof probeTargetSchema>

export function nearestPage<Page extends ReceiverEvent>(pages: readonly Page[], seconds: number) {
  const distance = (page: Page) => Math.max(page.time - seconds, seconds - endOf(page), 0)
  return pages.reduce<Page | undefined>(
    (best, page) => (best && distance(best) <= distance(page) ? best : page),
    undefined,
  )
}

/** How a receiver must be set to hear this page. */
export function tuningFor(page: ReceiverEvent, { centerHz }: SignalFormat): ProbeTarget {
  const { system, offsetHz, frequencyHz, modulation } = page as ReceiverEvent &
    Pick<ProbeTarget, 'modulation'>
  const channelOffsetHz = frequencyHz && centerHz ? frequencyHz - centerHz : offsetHz
  return { system, channelOffsetHz, carrierOffsetHz: offsetHz, modulation }
}
