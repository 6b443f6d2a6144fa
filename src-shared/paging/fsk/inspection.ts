// What every FSK receiver shows of its work. Plain data, so that a window can import it.
import type { DetectorName } from '../../modem/fsk/detectors/settings'
import type { Scope } from '../../modem/fsk/scope'

export interface FskInspection {
  /** `audio` when the radio's own discriminator did the detecting. */
  detector: DetectorName | 'audio'
  shown: FskStatus
  /** 80 ms: the latest, or the start of a transmission that has just ended. */
  scope: Scope
}

export interface FskStatus {
  /** Whether frames are arriving. The fields below are from the latest one. */
  locked: boolean
  /** The mode's name. */
  mode?: string
  /** The carrier, from the channel's centre. */
  carrierHz?: number
  clockPpm?: number
  /** Over the nominal deviation. */
  deviation?: number
  inverted?: boolean
  levelDb?: number
  snrDb?: number
}
