import type { HeardPage } from '../../../paging/receiver'
import type { MessageType } from '../protocol/data'

/** `time` is the start of the codeblock that holds the header; for a long message, its last one. */
export interface ErmesPage extends HeardPage {
  system: 'ermes'
  /** The local address. */
  address: number
  type: MessageType
  /** Empty for a tone page. Transparent data is in hex, or in single bits after `bits:`. */
  text: string
  number: number
  damaged: boolean
  /** In a damaged page, the places in `text` of the characters that may be wrong. */
  doubtful: number[]
  urgent: boolean
  alert: number
  /** Where a page names one; 0 is the usual set, which is the only one that `text` is spelled in. */
  characterSet?: number
  /** The sending network, such as `2-1-2`, with `?` for a zone not yet heard. */
  network?: string
  /** Only for a roaming pager. */
  homeNetwork?: string
  /** The letter of the batch in which the message began. */
  batch?: string
  /**
   * A group's text gives one page for each member, with that member's address and number. If no
   * member was heard, it gives one page to the group's temporary address.
   */
  group?: { pointer: number; members: number[] }
  /** For a long message: how many parts were joined, and when the first began. */
  parts?: { count: number; firstSeconds: number }
}
