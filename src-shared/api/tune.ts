import * as z from 'zod'
import { profileNameSchema, type Profile } from './profile'
import type { TuneMeasurement } from '../features/tune/readings'
import { testSignalSchema, type TestSignal } from '../features/tune/test-signal-schema'
import type { TunedSystem } from '../features/tune/target'
import { command } from './command'

export interface TuneFrame extends TuneMeasurement {
  system: TunedSystem
  /** What the station was sending while this was measured. */
  signal: TestSignal | null
  isCalibrated: boolean
}

export interface TuneTopics {
  /** Null while no input runs. The meters work only while this is watched. */
  tune: TuneFrame | null
  /** What the station's settings ask of the signal, or null; and the systems that Tune serves. */
  tuneTarget: { system: TunedSystem | null; served: string[] }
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
