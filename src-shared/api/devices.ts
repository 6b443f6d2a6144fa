import * as z from 'zod'

/** What a user may set on a device. Each driver reads the fields that apply to it. */
export const deviceSettingsSchema = z.object({
  rateHz: z.number().min(8000).max(20_000_000).optional(),
  gainDb: z.number().min(-100).max(120).optional(),
})

export type DeviceSettings = z.infer<typeof deviceSettingsSchema>

export interface DeviceListing {
  address: string
  label: string
  input: boolean
  output: boolean
}
