import type { FskInspection } from '@shared/paging/fsk/inspection'

export const DETECTOR_LABELS: Record<FskInspection['detector'], string> = {
  matched: 'Matched filters',
  dpll: 'DPLL',
  cordic: 'CORDIC DPLL',
  discriminator: 'Discriminator',
  audio: 'Audio',
}
