import * as z from 'zod'

export const DETECTOR_NAMES = ['matched', 'dpll', 'cordic', 'discriminator'] as const
export type DetectorName = (typeof DETECTOR_NAMES)[number]

export const detectorSettingsSchema = z.object({
  detector: z.enum(DETECTOR_NAMES).default('matched'),
  /** The low-pass on each of I and Q, before every detector but `matched`. */
  filterHz: z.number().min(4000).max(25_000).default(15_000),
  /** The boxcar after a loop or the discriminator. In sixteenths of a symbol, which at 3125 Bd are samples. */
  boxcarSamples: z.int().min(1).max(16).default(14),
  /** K, as the whole gain round the loop: it holds lock above 0.59 and is stable below 2. */
  loopGain: z.number().min(0.25).max(2.5).default(1.5),
  /** These three are for `cordic` alone. */
  iterations: z.int().min(1).max(20).default(8),
  wordBits: z.int().min(6).max(24).default(12),
  converterBits: z.int().min(2).max(16).default(8),
})

export type DetectorSettings = z.infer<typeof detectorSettingsSchema>
