// The window imports this file, so it stays free of signal processing.
import * as z from 'zod'
import { reading } from '../../base/validate'
import { parseId } from './identity'

export const MOST_REPEATS = 1000
export const PAGER_ID_COUNT = 4

const idSchema = z.string().transform(reading(parseId))
const repeatsSchema = z.int().min(1).max(MOST_REPEATS)

export const requestSchema = z.object({
  recipient: idSchema,
  /** Transmissions in all. Unlike the setting, this count is kept under load. */
  repeats: repeatsSchema.optional(),
})

export const transmitterSettingsSchema = z.object({
  repeats: repeatsSchema.default(4),
  /** Of I/Q. Audio is the same for all. */
  modulation: z.enum(['am', 'fm-below', 'fm-above']).default('am'),
})

export const receiverSettingsSchema = z.object({})

export const pagerSettingsSchema = z.object({
  ids: z.array(idSchema).max(PAGER_ID_COUNT).default(['123456', '234567', '345678', '456789']),
})

export type EurosignalRequest = z.output<typeof requestSchema>
export type EurosignalTransmitterSettings = z.output<typeof transmitterSettingsSchema>
export type EurosignalPagerSettings = z.output<typeof pagerSettingsSchema>
export type Modulation = EurosignalTransmitterSettings['modulation']
