import { Biquad } from '../../../dsp/biquad'
import { Channeliser } from '../../../dsp/channeliser'
import { createDemodulator, type Demodulator } from '../../../modem/fsk/detectors/demodulators'
import { BASEBAND_RATE_HZ, type Detector } from '../../../modem/fsk/detectors/detector'
import { createDetector, detectLevels } from '../../../modem/fsk/detectors/detectors'
import { FrequencyDetector } from '../../../modem/fsk/detectors/frequency-detector'
import type { FskLink } from './offer'
import type { Setup } from './setup'
import { detectorSettingsOf, type Arrival } from './link'

/** The detector's hard decisions, with the symbols' timing known. */
export function sliceSymbols(
  arrival: Arrival,
  symbolCount: number,
  { mode, setup }: FskLink,
): Uint8Array {
  const samplesPerSymbol = BASEBAND_RATE_HZ / mode.symbolRateHz / (1 + setup.clockPpm * 1e-6)
  const carrierHz = setup.knowsCarrier ? setup.carrierOffsetHz : 0
  const iq = setup.detector === 'matched' ? selectChannel(arrival.iq) : arrival.iq
  return detectLevels(detectorOf(setup, mode), iq, {
    ...arrival,
    symbolCount,
    samplesPerSymbol,
    carrierHz,
  })
}

/** Puts the set-up's capacitor, if any, behind a discriminator. */
export function couple(hertz: Float32Array, setup: Setup): Float32Array {
  const cornerHz = setup.discriminatorCouplingHz
  if (cornerHz > 0) {
    new Biquad({ type: 'high-pass', rateHz: BASEBAND_RATE_HZ, cornerHz }).processInPlace(hertz)
  }
  return hertz
}

/** `matched` has no low-pass of its own, so it gets the one that it has in the receiver. */
function selectChannel(iq: Float32Array): Float32Array {
  return new Channeliser({ inputRateHz: BASEBAND_RATE_HZ, offsetsHz: [0] }).process(iq)[0]
}

function detectorOf(setup: Setup, mode: FskLink['mode']): Detector {
  const settings = detectorSettingsOf(setup)
  if (setup.detector !== 'discriminator') return createDetector(settings, mode)
  const direct = createDemodulator(settings, mode)
  const coupled: Demodulator = {
    delaySamples: direct.delaySamples,
    clickHz: direct.clickHz,
    get unsmoothedHz() {
      return direct.unsmoothedHz
    },
    demodulate: (iq) => couple(direct.demodulate(iq), setup),
  }
  return new FrequencyDetector(coupled, mode)
}
