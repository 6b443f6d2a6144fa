import type { TelephonePage } from '@shared/features/telephone/call-state'

/** A station that only writes down what it is asked to page. Its fields may be changed. */
export function notingStation(
  setUp: { onAir?: string[]; list?: string[]; degraded?: boolean } = {},
) {
  const station = {
    onAir: ['A'],
    list: [] as string[],
    degraded: false,
    ...setUp,
    pages: [] as (TelephonePage & { channel: string })[],
    channelsOnAir: () => station.onAir,
    subscribers: () => station.list,
    isDegraded: () => station.degraded,
    page: (channel: string, page: TelephonePage) => void station.pages.push({ channel, ...page }),
  }
  return station
}
