import * as z from 'zod'
import { RADIO_MODES, type RadioMode } from '../paging/modulation'

export { RADIO_MODES, type RadioMode }

export const USUAL_LEAD_MS = 150
export const USUAL_TAIL_MS = 100

/** What a user may set on a radio. The address may name the first three as well, and then wins. */
export const radioSettingsSchema = z.object({
  baudRate: z.int().min(300).max(921_600).optional(),
  civAddress: z.int().min(0x01).max(0xdf).optional(),
  /** For a cable with a handshake. It keys any interface that takes PTT from RTS. */
  holdRts: z.boolean().optional(),
  /** Replaces the mode that suits the signal. */
  mode: z.enum(RADIO_MODES).optional(),
  /** Kenwood and rigctld: transmit from the data socket instead of the microphone. */
  keyDataInput: z.boolean().optional(),
  /** From keying to the first sample, and from the last sample to unkeying. */
  leadMs: z.number().min(0).max(5000).optional(),
  tailMs: z.number().min(0).max(5000).optional(),
  /** The longest that the station may stay armed, also without a radio. */
  limitSeconds: z.number().positive().max(604_800).optional(),
})

export type RadioSettings = z.infer<typeof radioSettingsSchema>

export interface RadioAbilities {
  /** Frequency and mode. */
  tuning: boolean
  ptt: boolean
  /** Without it, a release is only known to have been accepted. */
  pttReadBack: boolean
  strength: boolean
}

export interface PttState {
  /** `stuck`: the release is not confirmed, so the radio may be transmitting. Show it loudly. */
  phase: 'released' | 'keying' | 'keyed' | 'releasing' | 'stuck'
  /** Why it is being, or was last, released. */
  reason?: string
  /** Set if the guard released by itself, so that the station must disarm. */
  tripped?: boolean
  /** While stuck: a sentence for the user. */
  problem?: string
}

export interface RadioStatus {
  phase: 'closed' | 'opening' | 'running' | 'failed'
  /** Why it has failed. */
  problem?: string
  abilities?: RadioAbilities
  ptt: PttState
  /** As last read from the radio. */
  frequencyHz?: number
  mode?: RadioMode | 'other'
  /** Over S9. */
  strengthDb?: number
}
