// What a system gives to reports. An FSK system needs none of it: it gets its receiver's eye.
import type { Chart } from '../../charts/report-chart'
import type { ReceiverEvent } from '../receiver'

/** A figure that the system's pages carry beside level, SNR and carrier. */
export interface PageMeasure {
  field: string
  label: string
  unit: string
  decimals: number
}

export interface ReportOffer<Inspection = object> {
  /** For settings whose name does not explain itself. `settleSeconds` reads "Settle: 2 s" unaided. */
  settingLabels?: Record<string, string>
  measures?: readonly PageMeasure[]
  /** In place of the eye: the picture that shows best what the receiver saw. */
  chart?(inspection: Inspection): Chart | undefined
  /** How long after a page the receiver has decided all that the chart shows of it. */
  hindsightSeconds?: number
  /** How far a page reaches from its carrier, or in audio from 0 Hz, if it is much narrower than FM. */
  narrowReachHz?(page: ReceiverEvent, kind: 'iq' | 'audio'): number | undefined
}
