import type { TextPage } from '../../../paging/text'
import type { ModeName, Phase } from '../protocol/modes'

/**
 * `time` is the start of the block that holds the address; of a text in fragments, the first such
 * block. Mode, cycle, frame and phase are those of the last fragment.
 */
export interface FlexPage extends TextPage {
  system: 'flex'
  mode: ModeName
  /** Unknown if the frame information word was lost, and no frame before it was heard. */
  cycle?: number
  frame?: number
  phase: Phase
  /** The message number of a text, from 0 to 63. */
  number?: number
  /** How many fragments were joined, if more than one. */
  fragments?: number
  /**
   * The temporary capcode of a group call, which gives one page for each member. If no member was
   * heard, it gives one page to the temporary capcode.
   */
  group?: string
  /** A secure message. Its content is not established, so it is given in hex. */
  secure?: true
  /** The date and time that the network last sent, in its own zone: `2024-09-04 07:59:30`. */
  networkTime?: string
}
