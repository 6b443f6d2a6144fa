import type { PagerState } from '../../../../paging/pager'
import type { NetworkTime } from '../../inspection'
import type { MessageType } from '../../protocol/data'

export interface PagerMessage {
  /** From the start of the pager's input. */
  time: number
  networkTime: NetworkTime
  number: number
  type: MessageType
  text: string
  urgent: boolean
  alert: number
  isGroupCall: boolean
  damaged: boolean
  doubtful: number[]
  /** How often it was received. */
  copies: number
  /** Until the button is pressed. */
  unread: boolean
}

export interface ErmesPagerState extends PagerState {
  /** The last two mean that batches are heard, but that they are not for this pager. */
  lock: 'searching' | 'locked' | 'other-network' | 'other-subset'
  /** The network that is heard, also if it is another. */
  heardNetwork?: string
  /** Empty unless it is locked. */
  networkTime: NetworkTime
  /** The newest first. */
  messages: PagerMessage[]
  /** It trails the air by one batch, as the messages do. */
  asleep: boolean
  /** Of the time since it locked, from 0 to 1. */
  sleepShare: number
}
