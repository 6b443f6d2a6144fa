import type { SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import { chooseCenterHz, chooseRateHz } from '../sdr-tuning'
import type { ThreadRequest } from '../threaded-device'
import { setGains, type Sdr } from './gains'
import { check, DIRECTIONS, requireAmong, type Port, type Range, type Soapy } from './library'

const ROUND_RATES_HZ = [250e3, 500e3, 1e6, 1.2e6, 1.5e6, 2e6, 2.4e6, 3e6, 4e6, 5e6, 8e6, 10e6]

/** Applies the settings to one channel, and returns what the hardware took. */
export function configure(sdr: Sdr, request: ThreadRequest): SignalFormat {
  const { soapy, port } = sdr
  const { address, direction, settings, otherDirection } = request
  const [device, , channel] = port
  if (channel >= soapy.channelCount(device, DIRECTIONS[direction])) {
    const kind = direction === 'input' ? 'receive' : 'transmit'
    throw new UsageError(`${address} has no ${kind} channel ${channel}`)
  }
  if (otherDirection && !soapy.isFullDuplex(...port)) {
    throw new UsageError(`${address} cannot receive and transmit at once: choose another input`)
  }
  if (settings.antenna) {
    requireAmong(soapy.names('listAntennas', port), settings.antenna, 'antenna')
    check(soapy, soapy.setAntenna(...port, settings.antenna), 'select the antenna')
  }
  setGains(sdr, direction, settings)
  const rateHz = setRate(sdr, request)
  return { kind: 'iq', rateHz, centerHz: tune(soapy, port, request, rateHz) }
}

function setRate({ soapy, port, model }: Sdr, request: ThreadRequest): number {
  const offeredHz = soapy.rateRanges(port).flatMap(ratesWithin)
  const ownHz = chooseRateHz(request, offeredHz.length > 0 ? offeredHz : ROUND_RATES_HZ)
  // Many SDRs have one clock for both directions, so keep the rate that is running if it will do.
  const chosenHz = request.settings.rateHz ?? Math.max(ownHz, request.otherDirection?.rateHz ?? 0)
  const wantedHz = Math.max(chosenHz, model.lowestRateHz)
  check(soapy, soapy.setRate(...port, wantedHz), `take ${wantedHz} samples a second`)
  const rateHz = soapy.rate(...port)
  if (!(rateHz > 0)) throw new Error('The SDR reports no sample rate')
  return rateHz
}

function ratesWithin({ minimum, maximum }: Range): number[] {
  const roundHz = ROUND_RATES_HZ.filter((rateHz) => rateHz >= minimum && rateHz <= maximum)
  return [...(roundHz.length > 0 ? roundHz : [minimum]), maximum]
}

/** Corrects the crystal here, because few drivers can and they disagree about the sign. */
function tune(soapy: Soapy, port: Port, request: ThreadRequest, rateHz: number): number {
  const crystal = 1 + (request.settings.ppm ?? 0) * 1e-6
  const wantedHz = chooseCenterHz(request, rateHz)
  check(soapy, soapy.setFrequency(...port, wantedHz / crystal, null), `tune to ${wantedHz} Hz`)
  const centerHz = Math.round(soapy.frequency(...port) * crystal)
  if (!(2 * Math.abs(centerHz - request.frequencyHz) + request.spanHz <= rateHz + 1)) {
    throw new Error(`The SDR tuned to ${centerHz} Hz instead of ${wantedHz} Hz`)
  }
  return centerHz
}
