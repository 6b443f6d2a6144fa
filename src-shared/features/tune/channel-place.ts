import { UsageError } from '../../base/errors'
import type { SignalFormat } from '../../dsp/signal'
import type { PagingSystem } from '../../paging/paging-system'
import type { Heard } from '../../paging/receiver'

export interface ChannelPlace {
  /** From the centre of the input. */
  channelOffsetHz: number
  /** Set if that is only where the carrier was heard, which says nothing of its error. */
  isChannelUnknown?: boolean
}

/** A carrier this share of a channel's width from a frequency may be meant for the next one. */
const NEAR_SHARE = 0.2

/** Where a recording's channel belongs: as given, on the system's plan, at a preset or at the centre. */
export function channelPlaceOf(
  { kind, centerHz, rateHz }: SignalFormat,
  { channels, hasChannelPlan, modulation }: PagingSystem,
  givenHz?: number,
  page?: Pick<Heard, 'frequencyHz' | 'offsetHz'>,
): ChannelPlace {
  if (kind === 'audio') return { channelOffsetHz: 0 }
  if (givenHz !== undefined) {
    if (centerHz === undefined) throw new UsageError('--frequency needs the centre; give --center')
    return { channelOffsetHz: givenHz - centerHz }
  }
  const heardHz = page?.offsetHz ?? 0
  const { bandwidthHz } = modulation
  if (hasChannelPlan && centerHz === undefined) {
    return { channelOffsetHz: bandwidthHz * Math.round(heardHz / bandwidthHz) }
  }
  const presetsHz = channels
    .map(({ frequencyHz }) => frequencyHz - (centerHz ?? Infinity))
    .filter((offsetHz) => Math.abs(offsetHz) < rateHz / 2)
    .sort((a, b) => Math.abs(a - heardHz) - Math.abs(b - heardHz))
  const reachHz = hasChannelPlan || !page ? Infinity : NEAR_SHARE * bandwidthHz
  if (hasChannelPlan && centerHz !== undefined && page?.frequencyHz !== undefined) {
    return { channelOffsetHz: page.frequencyHz - centerHz }
  }
  const knownHz = [...presetsHz, 0].find((offsetHz) => Math.abs(offsetHz - heardHz) < reachHz)
  if (knownHz !== undefined) return { channelOffsetHz: knownHz }
  return { channelOffsetHz: heardHz, isChannelUnknown: true }
}
