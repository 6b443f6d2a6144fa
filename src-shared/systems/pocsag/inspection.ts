// What a POCSAG receiver shows of its work. Plain data, so that a window can import it.
import type { BatchView } from '../../paging/batch-view'
import type { BatchInspection } from '../../paging/fsk/inspection'
import type { Baud } from './constants'

/** `noise` is an unreadable word within a transmission, and `silent` one after its end. */
export type WordRole = 'sync' | 'idle' | 'address' | 'message' | 'noise' | 'silent'

export interface PocsagBatchView extends BatchView<WordRole> {
  baud: Baud
}

export interface PocsagInspection extends BatchInspection {
  /** The latest batch and two earlier ones. Empty unless the receiver was made with `inspecting`. */
  batches: PocsagBatchView[]
}
