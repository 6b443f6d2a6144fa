import type { ErmesInspection } from '@shared/ermes/inspection'
import { fixed, signed } from '../../../format'

export const DETECTOR_LABELS: Record<ErmesInspection['detector'], string> = {
  matched: 'Matched filters',
  dpll: 'DPLL',
  cordic: 'CORDIC DPLL',
  discriminator: 'Discriminator',
  audio: 'Audio',
}

/** What the receiver has found out about the shown channel. */
export function describeReception({ detector, shown }: ErmesInspection): string {
  const { locked, network, carrierHz, clockPpm, snrDb, inverted } = shown
  const figures = [
    network?.identity,
    carrierHz !== undefined && `${signed(carrierHz)} Hz`,
    clockPpm !== undefined && `${signed(clockPpm)} ppm`,
    inverted && 'inverted',
    snrDb !== undefined && `Eb/N0 ${fixed(snrDb, 1)} dB`,
  ]
  return [DETECTOR_LABELS[detector], ...(locked ? figures : [])].filter(Boolean).join(' · ')
}
