// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { PEAK_DEVIATION_HZ } from '../../systems/ermes/constants'
import { UsageError } from '../../base/errors'
import { transmitterSettingsSchema } from '../../systems/eurosignal/schemas'
import { FM_DEVIATION_HZ, FM_OFFSET_HZ } from '../../systems/eurosignal/tone-plan'
import { validate } from '../../base/validate'

export type TunedSystemName = 'eurosignal' | 'ermes'

/** What a paging system's transmitter settings ask of the signal on the air. */
export interface TunedSystem {
  name: TunedSystemName
  modulation: 'am' | 'fm'
  /** Where the carrier belongs, from the channel's frequency. */
  carrierOffsetHz: number
  /** At full modulation; 0 for AM. */
  deviationHz: number
  /** Whether the audio output is turned over, for a radio that turns it back. */
  invertsAudio: boolean
}

const polaritySchema = z.object({ inverted: z.boolean().default(false) })

export function tunedSystem(name: string, settings: object): TunedSystem {
  if (name === 'ermes') {
    const invertsAudio = validate(polaritySchema, settings).inverted
    const deviationHz = PEAK_DEVIATION_HZ
    return { name, modulation: 'fm', carrierOffsetHz: 0, deviationHz, invertsAudio }
  }
  if (name !== 'eurosignal') throw new UsageError(`There is no way to tune for "${name}"`)
  const { modulation } = validate(transmitterSettingsSchema, settings)
  if (modulation === 'am') {
    return { name, modulation, carrierOffsetHz: 0, deviationHz: 0, invertsAudio: false }
  }
  return {
    name,
    modulation: 'fm',
    carrierOffsetHz: modulation === 'fm-below' ? -FM_OFFSET_HZ : FM_OFFSET_HZ,
    deviationHz: FM_DEVIATION_HZ,
    invertsAudio: false,
  }
}
