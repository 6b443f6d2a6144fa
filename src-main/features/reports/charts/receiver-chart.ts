import type { OfSystem } from '@shared/api/station'
import type { ErmesInspection } from '@shared/systems/ermes/inspection'
import type { EurosignalInspection } from '@shared/systems/eurosignal/inspection'
import type { Chart } from '../report'
import { ermesEye } from './eye-chart'
import { toneTimeline } from './tone-timeline'

/** The picture that shows best what a system's receiver saw. */
export function receiverChart({ system, data }: OfSystem<object>): Chart | undefined {
  if (system === 'eurosignal') return toneTimeline(data as EurosignalInspection)
  return system === 'ermes' ? ermesEye(data as ErmesInspection) : undefined
}
