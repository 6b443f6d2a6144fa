import type { RecordedPage, ViewRequest } from '../../api/recordings'
import type { SignalFormat } from '../../dsp/signal'
import type { ReceiverEvent } from '../../paging/receiver'
import { endOf } from './page-list'

type Tuning = ViewRequest['tuning']

export function nearestPage(pages: readonly RecordedPage[], seconds: number) {
  const distance = (page: RecordedPage) => Math.max(page.time - seconds, seconds - endOf(page), 0)
  return pages.reduce<RecordedPage | undefined>(
    (best, page) => (best && distance(best) <= distance(page) ? best : page),
    undefined,
  )
}

/** How a receiver must be set to hear this page. */
export function tuningFor(page: ReceiverEvent, { centerHz }: SignalFormat): Tuning {
  const { system, offsetHz, frequencyHz, modulation } = page as ReceiverEvent &
    Pick<Tuning, 'modulation'>
  const channelOffsetHz = frequencyHz && centerHz ? frequencyHz - centerHz : offsetHz
  return { system, channelOffsetHz, carrierOffsetHz: offsetHz, modulation }
}
