// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { settingsSchema, systemFieldsSchema } from './settings'

export const LONGEST_PROFILE_NAME = 60

export const profileNameSchema = z
  .string()
  .trim()
  .min(1, 'A profile needs a name')
  .max(LONGEST_PROFILE_NAME)

/** The station's settings that belong to a bench. */
export const equipmentSchema = settingsSchema.pick({
  system: true,
  channel: true,
  extraChannels: true,
  frequencyHz: true,
  input: true,
  output: true,
  inputSettings: true,
  outputSettings: true,
  radio: true,
  radioSettings: true,
  monitor: true,
})

export const profileSchema = z.object({
  name: profileNameSchema,
  equipment: equipmentSchema,
  /** Of its paging system. A profile that names no system has that of its channel. */
  transmitter: systemFieldsSchema,
})

export type Profile = z.infer<typeof profileSchema>
