import type { ReportOffer } from '../../paging/offers/report'
import type { EurosignalInspection } from './inspection'
import { toneTimeline } from './timeline-chart'

/** Holds the highest tone, in audio and beside an AM carrier. */
const TONES_REACH_HZ = 1500

export const eurosignalReport: ReportOffer<EurosignalInspection> = {
  settingLabels: { repeats: 'Transmissions of each call' },
  measures: [{ field: 'pitchErrorPercent', label: 'Pitch error', unit: '%', decimals: 2 }],
  chart: toneTimeline,
  hindsightSeconds: 2.2,
  narrowReachHz(page, kind) {
    const isAm = 'modulation' in page && page.modulation === 'am'
    return kind === 'audio' || isAm ? TONES_REACH_HZ : undefined
  },
}
