import type { BatchInspection } from '@shared/paging/fsk/inspection'
import type { BatchLayout } from '../words/batch-layout'

/** All that the inspector needs to know of a system. */
export interface InspectorOptions {
  /** Its name. Its receiver's settings are a detector's, and `inspectedChannel`. */
  system: string
  layout: BatchLayout
  /** Who is sending, if the signal says so. */
  networkOf?(inspection: BatchInspection): string | undefined
}
