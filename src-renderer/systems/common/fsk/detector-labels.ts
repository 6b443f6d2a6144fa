import type { ErmesInspection } from '@shared/systems/ermes/inspection'

export const DETECTOR_LABELS: Record<ErmesInspection['detector'], string> = {
  matched: 'Matched filters',
  dpll: 'DPLL',
  cordic: 'CORDIC DPLL',
  discriminator: 'Discriminator',
  audio: 'Audio',
}
