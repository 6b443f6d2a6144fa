// What SoapySDR does not tell about particular SDRs.
import type { Direction } from '../device'

/** How much a transmitter's driver is asked to hold. */
const TRANSMIT_BUFFER_SECONDS = 0.25

export interface Model {
  lowestRateHz: number
  /** Whether the driver moves samples only in full buffers. */
  hasWholeBuffers: boolean
  /** Buffers on their way to the device, beyond those that a write can fill. */
  queuedBuffers: number
  /** For the transmit stream. A driver ignores what it does not know. */
  transmitArguments(rateHz: number): Record<string, number>
  /** If the driver's own sharing of an overall gain among the stages is not to be used. */
  gain?: {
    mostDb: Record<Direction, number>
    beyond: string
    stagesDb(direction: Direction, gainDb: number): Record<string, number>
  }
}

const ANY_SDR: Model = {
  lowestRateHz: 0,
  hasWholeBuffers: false,
  queuedBuffers: 0,
  // Without it a LimeSDR holds 4 Mi samples.
  transmitArguments: (rateHz) => ({ bufferLength: Math.round(rateHz * TRANSMIT_BUFFER_SECONDS) }),
}

const HACKRF_BUFFER_FRAMES = 131_072
const HACKRF_LNA = { mostDb: 40, stepDb: 8 }
const HACKRF_VGA_MOST_DB = { input: 62, output: 47 }

const HACKRF: Model = {
  lowestRateHz: 2e6,
  hasWholeBuffers: true,
  // libhackrf keeps four USB transfers under way.
  queuedBuffers: 4,
  transmitArguments: (rateHz) => ({
    buffers: Math.ceil((rateHz * TRANSMIT_BUFFER_SECONDS) / HACKRF_BUFFER_FRAMES),
  }),
  // From mid-range on, the driver would switch on the RF amplifier, which a transmitter can destroy.
  gain: {
    mostDb: {
      input: HACKRF_LNA.mostDb + HACKRF_VGA_MOST_DB.input,
      output: HACKRF_VGA_MOST_DB.output,
    },
    beyond: 'Its RF amplifier is switched on by the stage gain AMP=14 alone',
    stagesDb(direction, gainDb): Record<string, number> {
      if (direction === 'output') return { AMP: 0, VGA: gainDb }
      const { mostDb, stepDb } = HACKRF_LNA
      const lnaDb = Math.min(mostDb, stepDb * Math.floor(gainDb / 2 / stepDb))
      return { AMP: 0, LNA: lnaDb, VGA: gainDb - lnaDb }
    },
  },
}

export const modelOf = (driverKey: string): Model => (/hackrf/i.test(driverKey) ? HACKRF : ANY_SDR)
