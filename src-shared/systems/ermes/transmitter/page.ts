import { LOCAL_ADDRESSES, batchTypeOf, networkToOpid, parseAddress, parseNetwork } from '../address'
import { slotOfBatchType } from '../channels'
import { SUBSEQUENCE_BATCHES } from '../constants'
import { cyclesAsleep } from '../protocol/battery-saving'
import { packUnits, textToUnits, UNIT_BITS } from '../protocol/data'
import type { HeaderContent } from '../protocol/header'
import type { ErmesRequest, ErmesTransmitterSettings } from '../schemas'
import { cutIntoParts } from './text-count'
import { CYCLE_BATCHES, cycleOf, modulo } from './time-grid'

export interface Recipient {
  local: number
  /** The pager's home network, if the request named one. */
  opid?: number
  batterySaving?: number
}

/** What goes under one header. */
export interface Message {
  content: HeaderContent
  dataWords: readonly number[]
}

export interface Page {
  ticket: number
  /** The lower goes first: by priority, then by arrival. */
  rank: number
  repeats: number
  /** More than one makes a group call. */
  recipients: readonly Recipient[]
  /** More than one makes a long message. */
  parts: readonly Message[]
}

const RANKS_PER_PRIORITY = 2 ** 40

/** Every page of a higher priority than this one ranks below the result. */
export function firstRankOfPriority(page: Page): number {
  return page.rank - (page.rank % RANKS_PER_PRIORITY)
}

export function preparePage(
  request: ErmesRequest,
  place: { ticket: number; arrival: number; network: HomeNetwork },
): Page {
  const recipients = [request.recipient, ...request.group].map((text): Recipient => {
    const { local, network } = parseAddress(text)
    return { local, opid: network && networkToOpid(network), batterySaving: request.batterySaving }
  })
  const distinct = new Map(recipients.map((each) => [place.network.pagerKey(each), each]))
  return {
    ticket: place.ticket,
    rank: request.priority * RANKS_PER_PRIORITY + place.arrival,
    repeats: request.repeats,
    recipients: [...distinct.values()],
    parts: prepareParts(request),
  }
}

function prepareParts({ type, text, urgent, alert, long }: ErmesRequest): Message[] {
  const units = textToUnits(type, text)
  if (!long) {
    return [{ content: { kind: 'page', type, urgent, alert }, dataWords: packUnits(type, units) }]
  }
  let remainingUnits = units.length
  return cutIntoParts(type, units).map((part) => {
    const remainingBits = remainingUnits * UNIT_BITS[type]
    remainingUnits -= part.length
    return {
      content: { kind: 'part', type, urgent, alert, remainingBits },
      dataWords: packUnits(type, part),
    }
  })
}

/** What our network's settings and channel mean for a pager: whether it is a guest, and awake. */
export class HomeNetwork {
  private readonly opid: number

  constructor(
    readonly settings: ErmesTransmitterSettings,
    readonly channelNumber: number,
  ) {
    this.opid = networkToOpid(parseNetwork(settings.network))
  }

  /** The radio identity code, which no two pagers share. */
  pagerKey(recipient: Recipient): number {
    return (recipient.opid ?? this.opid) * LOCAL_ADDRESSES + recipient.local
  }

  /** Nothing for a pager at home. */
  visitorOpid(recipient: Recipient): number | undefined {
    return recipient.opid === this.opid ? undefined : recipient.opid
  }

  slotOf(recipient: Recipient): number {
    return slotOfBatchType(this.channelNumber, batchTypeOf(recipient.local))
  }

  /** Whether the pager listens at all in the minute of this batch. */
  isAwake(recipient: Recipient, batch: number): boolean {
    return this.minutesAsleep(recipient, batch) === 0
  }

  /** The first batch from `from` on that the pager listens to. */
  nextBatchOf(recipient: Recipient, from: number): number {
    const slot = this.slotOf(recipient)
    let batch = from + modulo(slot - from, SUBSEQUENCE_BATCHES)
    while (!this.isAwake(recipient, batch)) {
      const minutes = this.minutesAsleep(recipient, batch)
      batch += minutes * CYCLE_BATCHES - modulo(batch, CYCLE_BATCHES) + slot
    }
    return batch
  }

  private minutesAsleep(recipient: Recipient, batch: number): number {
    const { homeBatterySaving, roamingBatterySaving } = this.settings
    const atHome = this.visitorOpid(recipient) === undefined
    const level = recipient.batterySaving ?? (atHome ? homeBatterySaving : roamingBatterySaving)
    return cyclesAsleep(recipient.local, level, cycleOf(batch))
  }
}
