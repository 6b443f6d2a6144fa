import * as z from 'zod'

/** What concerns a carrier acts only on I/Q. The room, low-pass and emphasis act only on audio. */
export const airSettingsSchema = z.object({
  /** On the paging system's own scale: see `PagingSystem.snr`. */
  snrDb: z.number().min(-40).max(100).default(20),
  seed: z.int().min(0).default(1),
  carrierOffsetHz: z.number().min(-12_500).max(12_500).default(0),
  driftHzPerSecond: z.number().min(-1000).max(1000).default(0),
  /** How much too fast the receiver's crystal runs, which moves the carrier down. */
  crystalPpm: z.number().min(-200).max(200).default(0),
  /** How much too fast the transmitter's clock or a tape runs. */
  clockPpm: z.number().min(-150_000).max(150_000).default(0),
  /** The peak of a tape's wavering speed, and how often it wavers. */
  wowPercent: z.number().min(0).max(3).default(0),
  wowHz: z.number().min(0.1).max(20).default(2),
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
  /** Pulses at random times, with their level above the signal. */
  clicksPerSecond: z.number().min(0).max(2000).default(0),
  clickLevelDb: z.number().min(0).max(60).default(35),
  clickUs: z.number().min(1).max(5000).default(60),
  /** A steady carrier this far from the wanted one, or a whistle in audio. */
  birdie: z.boolean().default(false),
  birdieHz: z.number().min(-12_500).max(12_500).default(735),
  birdieLevelDb: z.number().min(-30).max(40).default(6),
  /** The echo against the direct sound, and the time in which it falls by 60 dB. */
  room: z.boolean().default(false),
  roomEchoDb: z.number().min(-20).max(40).default(0),
  roomSeconds: z.number().min(0.05).max(1.5).default(0.4),
  /** The corner of a second-order low-pass. 0 is none. */
  lowPassHz: z.number().min(0).max(10_000).default(0),
  /** 6 dB an octave up or down, as in a voice radio. */
  emphasis: z.enum(['flat', 'pre', 'de']).default('flat'),
  /** The corner of a capacitor in the audio, or in each of I and Q. 0 passes DC. */
  couplingHz: z.number().min(0).max(3000).default(0),
})

export type AirSettings = z.infer<typeof airSettingsSchema>
