import type { Channel } from '../../../paging/channel'
import { channelNumberOf } from '../channels'
import { SHORT_BATCH_WORDS, WORD_SECONDS } from '../constants'
import { forecastPlans } from './forecast'
import { HomeNetwork, preparePage } from './page'
import { Scheduler } from './scheduler'
import type { ErmesRequest, ErmesTransmitterSettings } from '../schemas'
import { batchStartUtcMs, firstBatchFrom } from './time-grid'

/** Idle batches for a decoder to lock to before the page, and to see that it is over. */
const LEAD_BATCHES = 2
const TAIL_BATCHES = 1
const SHORT_BATCH_SECONDS = SHORT_BATCH_WORDS * WORD_SECONDS

export interface FileSpan {
  startUtcMs: number
  durationSeconds: number
}

/**
 * The shortest run of whole batches from `fromUtcMs` on that holds every transmission of a page,
 * for a new transmitter with that page alone in its queue.
 */
export function fileSpan(options: {
  request: ErmesRequest
  settings: ErmesTransmitterSettings
  channel: Channel
  fromUtcMs: number
}): FileSpan {
  const { request, settings, channel, fromUtcMs } = options
  const network = new HomeNetwork(settings, channelNumberOf(channel))
  const page = preparePage(request, { ticket: 0, arrival: 0, network })

  function batchesUsed(start: number): { first: number; last: number } {
    const scheduler = new Scheduler(network)
    scheduler.add(page)
    const used: number[] = []
    const from = firstBatchFrom(batchStartUtcMs(start) + 1000 * settings.settleSeconds)
    for (const { batch, placements, runOnWords } of forecastPlans(scheduler, from)) {
      if (placements.length > 0) used.push(batch)
      if (runOnWords > 0) used.push(batch + 1)
    }
    return { first: used[0], last: used[used.length - 1] }
  }

  const lead = Math.max(LEAD_BATCHES, Math.ceil(settings.settleSeconds / SHORT_BATCH_SECONDS))
  const start = batchesUsed(firstBatchFrom(fromUtcMs) + LEAD_BATCHES).first - lead
  const startUtcMs = batchStartUtcMs(start)
  const endUtcMs = batchStartUtcMs(batchesUsed(start).last + 1 + TAIL_BATCHES)
  return { startUtcMs, durationSeconds: (endUtcMs - startUtcMs) / 1000 }
}
