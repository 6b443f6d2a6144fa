// Pages that the station queues by itself. Each function returns the one that stops it.
import { messageOf } from '@shared/base/errors'
import type { Candidates } from '@shared/paging/offers/finder/candidates'
import { randomTraffic } from '@shared/paging/random-traffic'
import type { Station } from './station'

/** Enough to leave no gap on the air, and few enough that a caller's page waits little. */
const SCAN_AHEAD = 3

/** Pages every candidate once. `onProgress` gets the number that have gone out. */
export function startScan(
  station: Station,
  candidates: Candidates,
  onProgress: (doneCount: number) => void,
): () => void {
  const { channel } = station.settings
  const tickets = new Set<number>()
  let nextIndex = 0
  const refill = () => {
    try {
      for (; tickets.size < SCAN_AHEAD && nextIndex < candidates.count; nextIndex++) {
        tickets.add(station.page({ recipient: candidates.at(nextIndex), repeats: 1 }, channel))
      }
    } catch (error) {
      station.notify({ severity: 'warning', text: `The scan is held up: ${messageOf(error)}` })
    }
  }
  const onDone = (ticket: number) => {
    if (tickets.delete(ticket)) onProgress(nextIndex - tickets.size)
    refill()
  }
  station.on('done', onDone)
  refill()
  return () => {
    station.off('done', onDone)
    station.cancel([...tickets])
  }
}

/** Now and then pages a random recipient, but never one of `spare`, and only on an idle station. */
export function startFiller(station: Station, spare: readonly string[]): () => void {
  const traffic = randomTraffic({ seed: Date.now(), spare })
  let timer: NodeJS.Timeout
  const next = (isFirst: boolean) => {
    const { recipient, waitSeconds } = traffic.next().value
    timer = setTimeout(
      () => {
        const { channelsOnAir: channels, queue } = station
        const channel = channels[Number(recipient) % channels.length]
        if (channel && queue.length < channels.length) station.page({ recipient }, channel)
        next(false)
      },
      isFirst ? 0 : 1000 * waitSeconds,
    )
  }
  next(true)
  return () => clearTimeout(timer)
}
