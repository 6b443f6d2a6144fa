import * as z from 'zod'

/** What a user may set on a device. Each driver reads the fields that apply to it. */
export const deviceSettingsSchema = z.object({
  rateHz: z.number().min(8000).max(20_000_000).optional(),
  /** Without it, an SDR receives with automatic gain (rtl_tcp: its own) and transmits at its lowest. */
  gainDb: z.number().min(-100).max(120).optional(),
  /** Sound card. Without it, an input takes the left channel and an output feeds both. */
  audioChannel: z.enum(['left', 'right', 'both']).optional(),
  /** SoapySDR: which of the device's channels, from 0. */
  sdrChannel: z.int().min(0).max(15).optional(),
  /** SoapySDR: single stages such as LNA or VGA, set after `gainDb`. */
  stageGainsDb: z.record(z.string().max(32), z.number().min(-100).max(120)).optional(),
  /** Sound card and SoapySDR: a delay that the driver cannot know, such as the radio's. */
  extraLatencyMs: z.number().min(-500).max(2000).optional(),
  antenna: z.string().max(32).optional(),
  /** rtl_tcp: power on the antenna socket. Without it, the server's own setting stays. */
  biasTee: z.boolean().optional(),
  /** How fast an SDR's crystal runs. */
  ppm: z.number().min(-1000).max(1000).optional(),
  /** From the middle of the wanted band to the SDR's centre, where its DC spike lies. */
  tuningOffsetHz: z.number().min(-10_000_000).max(10_000_000).optional(),
})

export type DeviceSettings = z.infer<typeof deviceSettingsSchema>

export interface DeviceListing {
  address: string
  label: string
  input: boolean
  output: boolean
}
