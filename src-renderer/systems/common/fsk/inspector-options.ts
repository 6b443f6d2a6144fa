import type { BatchInspection } from '@shared/paging/fsk/inspection'
import type { Component } from 'vue'
import type { BatchLayout } from '../words/batch-layout'

/** All that the inspector needs to know of a system. */
export interface InspectorOptions {
  /** Its name. Its receiver's settings are a detector's, and `inspectedChannel`. */
  system: string
  layout: BatchLayout
  /** Further settings of its receiver, shown with its words. No props. */
  controls?: Component
  /** Who is sending, if the signal says so. */
  networkOf?(inspection: BatchInspection): string | undefined
}
