// Everything that one point of a curve depends on. It is flat, so that any field can be swept.
import * as z from 'zod'
import { airSettingsSchema } from '../../../air/air-settings'
import { frontEndSettingsSchema, type FrontEndDesign } from '../../../air/front-end-plan'
import { CONVERTER_DRIVE } from '../../../modem/fsk/detectors/cordic-loop'
import { detectorSettingsSchema } from '../../../modem/fsk/detectors/settings'

const FIELDS = {
  /** An FSK system's name, and one of its modes. Empty means the first. */
  system: z.string().max(32).default(''),
  mode: z.coerce.string<string>().max(32).default(''),
  ...detectorSettingsSchema.shape,
  /** Whether a detector with known timing is also told the carrier's offset. */
  knowsCarrier: z.boolean().default(false),
  /** The corner of a capacitor behind the discriminator. The other detectors have none. */
  discriminatorCouplingHz: z.number().min(0).max(1000).default(0),
  ...airSettingsSchema.omit({ seed: true }).shape,
  /** With the front end, the noise follows from the input level and `snrDb` is not used. */
  frontEnd: z.boolean().default(false),
  ...frontEndSettingsSchema.shape,
  /**
   * `iq`: the receiver, which synchronises itself and decodes softly. `slicer`: hard decisions
   * at known timing, as in a simple pager. `audio`: a discriminator, then the audio receiver.
   */
  reception: z.enum(['iq', 'slicer', 'audio']).default('iq'),
  characters: z.int().min(1).max(40).default(40),
  pagesPerBatch: z.int().min(1).max(6).default(6),
  /** Before each batch with pages. */
  idleBatches: z.int().min(0).max(3).default(0),
  modulation: z.enum(['audio', 'am', 'fm']).default('audio'),
  repeats: z.int().min(1).max(8).default(1),
}

export const setupSchema = z.strictObject(FIELDS)
export type Setup = z.infer<typeof setupSchema>
export type ParameterName = keyof Setup
export type NumericName = {
  [Name in ParameterName]: Setup[Name] extends number ? Name : never
}[ParameterName]

export const DEFAULT_SETUP: Setup = setupSchema.parse({})
export const PARAMETER_NAMES = Object.keys(FIELDS) as ParameterName[]

export function isNumeric(name: ParameterName): name is NumericName {
  return typeof DEFAULT_SETUP[name] === 'number'
}

/** Some fields of a set-up. The others stay absent, instead of taking their defaults. */
export const changesSchema = z.strictObject(
  Object.fromEntries(PARAMETER_NAMES.map((name) => [name, FIELDS[name].unwrap().optional()])),
) as z.ZodType<Partial<Setup>, Partial<Setup>>

export function rangeOf(name: NumericName): { min: number; max: number; step?: number } {
  const { minValue, maxValue, format } = FIELDS[name].unwrap()
  const step = format === 'safeint' ? 1 : undefined
  return { min: minValue ?? -Infinity, max: maxValue ?? Infinity, step }
}

export function frontEndDesignOf(setup: Setup): FrontEndDesign {
  return { ...setup, drive: CONVERTER_DRIVE }
}
