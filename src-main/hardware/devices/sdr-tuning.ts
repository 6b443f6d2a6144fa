import { UsageError } from '@shared/base/errors'
import type { SignalFormat } from '@shared/dsp/signal'
import type { DeviceRequest } from './device'

/** The share of the sample rate that an SDR's filters leave flat and free of aliases. */
const USABLE_SHARE = 0.8
/** Between the DC spike and the nearer edge of the wanted band. */
const SPIKE_CLEARANCE_HZ = 50_000

type Band = Pick<DeviceRequest, 'frequencyHz' | 'spanHz' | 'settings'>

const wantedOffsetHz = ({ spanHz, settings }: Band) =>
  settings.tuningOffsetHz ?? spanHz / 2 + SPIKE_CLEARANCE_HZ

/** The lowest of the rates on offer that holds the band beside the spike, or else the highest. */
export function chooseRateHz(band: Band, offeredHz: number[]): number {
  const neededHz = (2 * Math.abs(wantedOffsetHz(band)) + band.spanHz) / USABLE_SHARE
  const sufficientHz = offeredHz.filter((rateHz) => rateHz >= neededHz)
  return sufficientHz.length > 0 ? Math.min(...sufficientHz) : Math.max(...offeredHz)
}

/** Whether an input that is open holds this band too: on the flat part, and off the spike. */
export function holdsBand({ kind, rateHz, centerHz }: SignalFormat, band: Band): boolean {
  if (kind !== 'iq' || centerHz === undefined) return false
  if (band.settings.tuningOffsetHz !== undefined) return false
  const offsetHz = Math.abs(band.frequencyHz - centerHz)
  return offsetHz >= band.spanHz && offsetHz + band.spanHz / 2 <= (rateHz * USABLE_SHARE) / 2
}

/** As far off the band as is wanted, or as the rate allows. */
export function chooseCenterHz(band: Band, rateHz: number): number {
  const { frequencyHz, spanHz, settings } = band
  const reachHz = 2 * Math.abs(settings.tuningOffsetHz ?? 0) + spanHz
  if (reachHz > rateHz) {
    throw new UsageError(
      `${rateHz} samples a second cannot hold this band and tuning offset, which take ${reachHz} Hz`,
    )
  }
  const roomHz = Math.max(0, (rateHz * USABLE_SHARE - spanHz) / 2)
  const offsetHz = settings.tuningOffsetHz ?? Math.min(wantedOffsetHz(band), roomHz)
  return Math.round(frequencyHz + offsetHz)
}
