// From an ERMES transmitter through the air and the front end to a detector's input.
import type { Neighbour } from '../../../air/adjacent-channel'
import { RadioFrontEnd } from '../../../air/radio-front-end'
import { SimulatedAir } from '../../../air/simulated-air'
import { dbToPower } from '../../../dsp/decibels'
import { SeededRandom } from '../../../dsp/random'
import type { SignalFormat } from '../../../dsp/signal'
import { ERMES_MODE, BIT_RATE_HZ } from '../../../systems/ermes/constants'
import { BASEBAND_RATE_HZ, LEVELS, SAMPLES_PER_SYMBOL } from '../../../modem/fsk/detectors/detector'
import type { DetectorSettings } from '../../../modem/fsk/detectors/settings'
import { Modulator } from '../../../modem/fsk/modulator'
import { ebN0DbOf, frontEndDesignOf, rangeOf, type Setup } from './setup'

export const BASEBAND: SignalFormat = { kind: 'iq', rateHz: BASEBAND_RATE_HZ }
/** Holds the adjacent channel, and what the mixer makes of it. */
const WIDEBAND: SignalFormat = { kind: 'iq', rateHz: 4 * BASEBAND_RATE_HZ }

export interface Arrival {
  /** At 50 kS/s. */
  iq: Float32Array
  /** Where the first symbol begins, and how long each is. */
  firstSample: number
  samplesPerSymbol: number
}

export function transmitFormat(setup: Setup): SignalFormat {
  return setup.frontEnd ? WIDEBAND : BASEBAND
}

/** `sent` is in the `transmitFormat`. Its last few symbols may stay behind in the filters. */
export function propagate(
  sent: { iq: Float32Array; signalPower: number },
  setup: Setup,
  seed: number,
): Arrival {
  const { signalPower } = sent
  const format = transmitFormat(setup)
  const air = new SimulatedAir({
    format,
    settings: { ...setup, snrDb: ebN0DbOf(setup), seed },
    reference: { signalPower, bandwidthHz: BIT_RATE_HZ },
    neighbour: busyNeighbour(seed),
  })
  let iq = air.process(sent.iq)
  if (setup.frontEnd) {
    const rates = { inputRateHz: format.rateHz, outputRateHz: BASEBAND_RATE_HZ }
    iq = new RadioFrontEnd({ design: frontEndDesignOf(setup), signalPower, ...rates }).process(iq)
  }
  return {
    iq,
    firstSample: (air.delaySeconds + meanDelaySeconds(setup)) * BASEBAND_RATE_HZ,
    samplesPerSymbol: SAMPLES_PER_SYMBOL / (1 + setup.clockPpm * 1e-6),
  }
}

/** Behind the front end, a detector's own low-pass and converter are opened wide. */
export function detectorSettingsOf(setup: Setup): DetectorSettings {
  if (!setup.frontEnd) return setup
  const filterHz = rangeOf('filterHz').max
  return { ...setup, filterHz, converterBits: rangeOf('converterBits').max }
}

/** A symbol clock settles between two transmitters, nearer to the stronger. */
function meanDelaySeconds({ simulcast, simulcastDelayUs, simulcastLevelDb }: Setup): number {
  const power = simulcast ? dbToPower(simulcastLevelDb) : 0
  return (1e-6 * simulcastDelayUs * power) / (1 + power)
}

function busyNeighbour(seed: number): Neighbour {
  const random = new SeededRandom(seed, 0)
  return {
    signalPower: 1,
    create: (format) =>
      new Modulator({ mode: ERMES_MODE, format, nextSymbol: () => random.integer(LEVELS) }),
  }
}
