import type * as z from 'zod'
import { detectorSettingsSchema } from './settings'

/** What is fixed when the chip is made. */
export const chipSettingsSchema = detectorSettingsSchema.omit({ detector: true, filterHz: true })

export type ChipSettings = z.infer<typeof chipSettingsSchema>

export interface ChipFile {
  name: string
  text: string
}
