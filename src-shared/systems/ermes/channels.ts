import { UsageError } from '../../base/errors'
import type { Channel } from '../../paging/channel'
import { CHANNEL_SPACING_HZ, SUBSEQUENCE_BATCHES } from './constants'

const CHANNEL_COUNT = 16
const BELOW_FIRST_CHANNEL_HZ = 169_400_000

/** Numbered as in 1997. Early pagers count from 0. */
export const ERMES_CHANNELS: readonly Channel[] = Array.from(
  { length: CHANNEL_COUNT },
  (_, index) => ({
    name: String(index + 1),
    frequencyHz: BELOW_FIRST_CHANNEL_HZ + CHANNEL_SPACING_HZ * (index + 1),
    note: `Channel ${index} on early pagers`,
  }),
)

export function channelNumberOf({ name }: Channel): number {
  if (ERMES_CHANNELS.some((channel) => channel.name === name)) return Number(name)
  throw new UsageError(`ERMES has channels 1 to ${CHANNEL_COUNT}, not ${name}`)
}

/** A batch type visits the channels in the order 1, 3, … 15, 16, 14, … 2, one slot apart. */
function rotation(channelNumber: number): number {
  return channelNumber % 2 === 1 ? (channelNumber - 1) / 2 : CHANNEL_COUNT - channelNumber / 2
}

export function batchTypeInSlot(channelNumber: number, slot: number): number {
  return (slot + SUBSEQUENCE_BATCHES - rotation(channelNumber)) % SUBSEQUENCE_BATCHES
}

export function slotOfBatchType(channelNumber: number, batchType: number): number {
  return (batchType + rotation(channelNumber)) % SUBSEQUENCE_BATCHES
}

/** Whether a channel that sends this frequency subset indicator serves a pager of this subset. */
export function servesSubset(fsi: number, subsetNumber: number): boolean {
  // The indicators are a binary tree, leaves first: 16 of one subset, 8 of two, … 1 of all.
  return [0, 16, 24, 28, 30].some((first, level) => fsi === first + (subsetNumber >> level))
}
