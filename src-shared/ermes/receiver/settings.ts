import * as z from 'zod'
import { detectorSettingsSchema } from '../detectors/settings'

export const receiverSettingsSchema = detectorSettingsSchema.extend({
  /** The label of the channel that `inspect` shows. Empty means the strongest. */
  inspectedChannel: z.string().max(20).default(''),
})

export type ReceiverSettings = z.infer<typeof receiverSettingsSchema>
