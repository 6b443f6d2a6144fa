import * as z from 'zod'

export const airSettingsSchema = z.object({
  /** On the paging system's own scale: see `PagingSystem.snr`. */
  snrDb: z.number().min(-40).max(100).default(20),
  seed: z.int().min(0).default(1),
})

export type AirSettings = z.infer<typeof airSettingsSchema>
