import * as z from 'zod'
import { profileNameSchema, type Profile } from './profile'
import type { TuneMeasurement } from '../features/tune/readings'
import { testSignalSchema } from '../features/tune/test-signal-schema'
import type { TunedSystem } from '../features/tune/tuned-system'
import { command } from './command'

export interface TuneFrame extends TuneMeasurement {
  system: TunedSystem
  isCalibrated: boolean
}

export interface TuneTopics {
  /** Null while no input runs. The meters work only while this is watched. */
  tune: TuneFrame | null
  /** By name. */
  profiles: Profile[]
}

const named = z.object({ name: profileNameSchema })

export const TUNE_COMMANDS = {
  /** Replaces pages by a test signal, or with null goes back to them. It never arms. */
  sendTestSignal: command(z.object({ signal: testSignalSchema.nullable() })),
  /** The true deviation in hertz, or depth in percent, of the audio now heard; null forgets it. */
  calibrateAudio: command(z.object({ actual: z.number().positive().max(25_000).nullable() })),
  /** An existing name is refused, unless `replace` is set. */
  saveProfile: command(named.extend({ replace: z.boolean().default(false) })),
  loadProfile: command(named),
  deleteProfile: command(named),
}
