import type { SignalFormat } from '../../../dsp/signal'
import { CHANNEL_SPACING_HZ, type Channel } from '../../../paging/channel'
import { ERMES_CHANNELS } from '../channels'

/** A channel is worth listening to if its carrier is this far inside the I/Q's edge. */
const EDGE_HZ = 6000
/** Each listener finds carriers within this of its own frequency. */
export const CAPTURE_HZ = 5000
/** Without a known centre: every channel of the band if one is at the centre… */
const RASTER_REACH_HZ = 15 * CHANNEL_SPACING_HZ
/** …and every frequency between them, as far as the band reaches if it is centred. */
const GAPLESS_REACH_HZ = 8 * CHANNEL_SPACING_HZ

export interface Listener {
  /** From the centre of the input. */
  offsetHz: number
  frequencyHz?: number
  channel?: Channel
}

/** Where to listen, from the lowest frequency up. */
export function planChannels({ kind, rateHz, centerHz }: SignalFormat): Listener[] {
  const reachHz = kind === 'audio' ? 0 : Math.max(0, rateHz / 2 - EDGE_HZ)
  if (centerHz === undefined) return aroundCentre(reachHz).map((offsetHz) => ({ offsetHz }))

  const inBand = ERMES_CHANNELS.map((channel) => ({
    offsetHz: channel.frequencyHz - centerHz,
    frequencyHz: channel.frequencyHz,
    channel,
  })).filter(({ offsetHz }) => Math.abs(offsetHz) <= Math.max(reachHz, CAPTURE_HZ))
  if (kind === 'audio') return [{ ...(inBand.at(0) ?? { frequencyHz: centerHz }), offsetHz: 0 }]

  // A transmitter may have been moved to any frequency, and then the user tunes to it.
  const coversCentre = inBand.some(({ offsetHz }) => Math.abs(offsetHz) <= CAPTURE_HZ / 2)
  const others = inBand.length === 0 ? aroundCentre(reachHz) : coversCentre ? [] : [0]
  const moved = others.map((offsetHz) => ({ offsetHz, frequencyHz: centerHz + offsetHz }))
  return [...inBand, ...moved].sort((a, b) => a.offsetHz - b.offsetHz)
}

function aroundCentre(reachHz: number): number[] {
  const stepHz = CHANNEL_SPACING_HZ / 2
  const steps = Math.floor(Math.min(reachHz, RASTER_REACH_HZ) / stepHz)
  return Array.from({ length: 2 * steps + 1 }, (_, index) => (index - steps) * stepHz).filter(
    (offsetHz) => offsetHz % CHANNEL_SPACING_HZ === 0 || Math.abs(offsetHz) < GAPLESS_REACH_HZ,
  )
}

export function labelOf({ channel, offsetHz }: Listener): string {
  return channel?.name ?? `${offsetHz > 0 ? '+' : ''}${offsetHz / 1000} kHz`
}
