// What every FSK receiver shows of its work. Plain data, so that a window can import it.
import type { DetectorName } from '../../modem/fsk/detectors/settings'
import type { Scope } from '../../modem/fsk/scope'
import type { BatchView } from '../batch-view'
import type { InspectedChannel } from '../paging-system'

export interface FskInspection {
  /** How far the modem has got. */
  time: number
  /** `audio` when the radio's own discriminator did the detecting. */
  detector: DetectorName | 'audio'
  /** Every channel on which the system has been heard, from the lowest up. */
  channels: FskStatus[]
  /** The one that the setting `inspectedChannel` names, or else the strongest. */
  shown: FskStatus
  /** 80 ms: the latest, or between bursts the start of the last frame. */
  scope: Scope
}

/** With the shown channel's latest batches or frames, the oldest first. */
export interface BatchInspection extends FskInspection {
  batches: BatchView[]
}

export interface FskStatus {
  /** The channel's name or, where that is unknown, its distance from the centre: `+25 kHz`. */
  label: string
  frequencyHz?: number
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

/** For `ReceiverFactory.joinInspections`. */
export function joinFskInspections(channels: InspectedChannel[], settings: object): FskInspection {
  const inspectedChannel = 'inspectedChannel' in settings ? settings.inspectedChannel : undefined
  const statusOf = ({ status, label }: InspectedChannel) => ({ ...(status as FskStatus), label })
  const chosen = channels.find(({ label }) => label === inspectedChannel) ?? channels[0]
  return {
    ...(chosen.inspect() as FskInspection),
    shown: statusOf(chosen),
    channels: channels
      .toSorted((a, b) => a.offsetHz - b.offsetHz)
      .map(statusOf)
      .filter(({ levelDb }) => levelDb !== undefined),
  }
}
