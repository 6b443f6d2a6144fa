import * as z from 'zod'

/** Audio has no carrier, so only noise, clock error and AC coupling act on it. */
export const airSettingsSchema = z.object({
  /** On the paging system's own scale: see `PagingSystem.snr`. */
  snrDb: z.number().min(-40).max(100).default(20),
  seed: z.int().min(0).default(1),
  carrierOffsetHz: z.number().min(-12_500).max(12_500).default(0),
  driftHzPerSecond: z.number().min(-1000).max(1000).default(0),
  /** How much too fast the transmitter's clock runs. */
  clockPpm: z.number().min(-30_000).max(30_000).default(0),
  /** The greatest Doppler shift of Rayleigh fading. 0 is a steady path. */
  dopplerHz: z.number().min(0).max(200).default(0),
  /** A second transmitter of the same signal. The SNR stays that of the first. */
  simulcast: z.boolean().default(false),
  simulcastDelayUs: z.number().min(0).max(1000).default(40),
  simulcastLevelDb: z.number().min(-40).max(0).default(-3),
  simulcastOffsetHz: z.number().min(-1000).max(1000).default(30),
  /** Another transmitter of the same system, with its level above the wanted one. */
  adjacent: z.boolean().default(false),
  adjacentLevelDb: z.number().min(-20).max(90).default(20),
  adjacentOffsetHz: z.number().min(-50_000).max(50_000).default(25_000),
  /** The corner of a capacitor in the audio, or in each of I and Q. 0 passes DC. */
  couplingHz: z.number().min(0).max(3000).default(0),
})

export type AirSettings = z.infer<typeof airSettingsSchema>
