import type { OfSystem } from '@shared/api/station'
import type { Chart } from '@shared/charts/report-chart'
import type { FskInspection } from '@shared/paging/fsk/inspection'
import { findSystem } from '@shared/systems'
import { receiverEye } from './eye-chart'

/** The picture that shows best what a system's receiver saw, if it shows anything. */
export function receiverChart({ system, data }: OfSystem<object>): Chart | undefined {
  const { report, modulation } = findSystem(system)
  if (report?.chart) return report.chart(data)
  const hasScope = modulation.kind === 'fsk' && 'scope' in data && 'shown' in data
  return hasScope ? receiverEye(data as FskInspection) : undefined
}
