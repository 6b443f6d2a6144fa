// From a transmitter through the air and the front end to a detector's input.
import type { Neighbour } from '../../../air/adjacent-channel'
import { inputSnrDb } from '../../../air/front-end-plan'
import { RadioFrontEnd } from '../../../air/radio-front-end'
import { SimulatedAir } from '../../../air/simulated-air'
import { dbToPower } from '../../../dsp/decibels'
import { SeededRandom } from '../../../dsp/random'
import type { SignalFormat } from '../../../dsp/signal'
import { BASEBAND_RATE_HZ } from '../../../modem/fsk/detectors/detector'
import type { DetectorSettings } from '../../../modem/fsk/detectors/settings'
import { bitsPerSymbol, type FskMode } from '../../../modem/fsk/mode'
import { Modulator } from '../../../modem/fsk/modulator'
import type { Link } from './offer'
import { frontEndDesignOf, rangeOf, type Setup } from './setup'

export const BASEBAND: SignalFormat = { kind: 'iq', rateHz: BASEBAND_RATE_HZ }
/** Holds the adjacent channel, and what the mixer makes of it. */
const WIDEBAND: SignalFormat = { kind: 'iq', rateHz: 4 * BASEBAND_RATE_HZ }

export interface Arrival {
  /** At 50 kS/s. */
  iq: Float32Array
  /** Where the first symbol begins. */
  firstSample: number
}

export function transmitFormat(setup: Setup): SignalFormat {
  return setup.frontEnd ? WIDEBAND : BASEBAND
}

/** `sent` is in the `transmitFormat`. Its last few symbols may stay behind in the filters. */
export function propagate(
  sent: { iq: Float32Array; signalPower: number },
  link: Link,
  seed: number,
): Arrival {
  const { mode, setup } = link
  const { signalPower } = sent
  const format = transmitFormat(setup)
  const air = new SimulatedAir({
    format,
    settings: { ...setup, snrDb: snrDbOf(link), seed },
    reference: { signalPower, bandwidthHz: noiseBandwidthHz(link) },
    neighbour: mode && busyNeighbour(mode, seed),
  })
  let iq = air.process(sent.iq)
  if (setup.frontEnd) {
    const rates = { inputRateHz: format.rateHz, outputRateHz: BASEBAND_RATE_HZ }
    iq = new RadioFrontEnd({ design: frontEndDesignOf(setup), signalPower, ...rates }).process(iq)
  }
  return {
    iq,
    firstSample: (air.delaySeconds + meanDelaySeconds(setup)) * BASEBAND_RATE_HZ,
  }
}

/** Eb/N0 for FSK, and else the system's own scale. */
export function snrDbOf(link: Link): number {
  const { setup } = link
  return setup.frontEnd ? inputSnrDb(setup, noiseBandwidthHz(link)) : setup.snrDb
}

function noiseBandwidthHz({ system, mode }: Link): number {
  return mode ? mode.symbolRateHz * bitsPerSymbol(mode) : system.snr.bandwidthHz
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

function busyNeighbour(mode: FskMode, seed: number): Neighbour {
  const random = new SeededRandom(seed, 0)
  return {
    signalPower: 1,
    create: (format) =>
      new Modulator({ mode, format, nextSymbol: () => random.integer(mode.levels) }),
  }
}
