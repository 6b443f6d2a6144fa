// What the receiver shows of itself. Plain data, so that a window can import it.
import type { BatchView } from '../../paging/batch-view'
import type { FskInspection } from '../../paging/fsk/inspection'
import type { ModeName } from './protocol/modes'

export type WordRole =
  'frame' | 'block' | 'address' | 'vector' | 'message' | 'idle' | 'unclaimed' | 'silent'

/** Its words are the frame information word, and then those of one phase after another. */
export interface FrameView extends BatchView<WordRole> {
  mode: ModeName
  cycle?: number
  frame?: number
}

export interface FlexInspection extends FskInspection {
  batches: FrameView[]
  networkTime?: string
}
