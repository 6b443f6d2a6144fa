// The faults of real air, and pages of every system to send through them.
import type { AirSettings } from '@shared/air/air-settings'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { SeededRandom } from '@shared/dsp/random'
import { Resampler } from '@shared/dsp/resampler'
import type { SignalFormat } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import { decodePages, randomText, scorePages, sendPages, throughAir } from './page-trials'

const SIMPLE_RATE_HZ = 48_000

export type Faults = Partial<AirSettings>

/** Pages that follow each other closely, so that little signal is needed. */
export function trafficOf(system: PagingSystem, format: SignalFormat, count: number, seed = 1) {
  const random = new SeededRandom(seed)
  const requests = Array.from({ length: count }, (_, index) => {
    const recipient = String(100_000 + random.integer(900_000))
    if (!system.messageTypes.includes('alpha')) return { recipient, repeats: 1 }
    // ERMES sends an address in the batch of its last four bits, and six such pages fill one.
    const inTurn = String(16 * (Number(recipient) >> 2) + (Math.floor(index / 6) % 16))
    return { recipient: system.name === 'ermes' ? inTurn : recipient, text: randomText(random, 40) }
  })
  const sending = { system, format }
  return { sending, requests, samples: sendPages(sending, [requests]).samples }
}

export type Traffic = ReturnType<typeof trafficOf>

/** With no system given, as `funkruf decode` has it. */
export function hear({ sending, requests, samples }: Traffic, faults: Faults, system?: string) {
  const heard = throughAir(sending, samples, faults)
  const { pages, decoder } = decodePages(heard, { format: sending.format, system })
  return { ...scorePages(requests, pages), pages, diagnoses: decoder.diagnose() }
}

/** I/Q through a channel filter, a limiter and a discriminator, and then the audio receiver. */
export function hearSimply({ sending, requests, samples }: Traffic, faults: Faults) {
  const filter = new Resampler({
    kind: 'iq',
    inputRateHz: sending.format.rateHz,
    outputRateHz: SIMPLE_RATE_HZ,
    passHz: 7000,
    stopHz: 11_000,
  })
  const iq = filter.process(throughAir(sending, samples, faults))
  const audio = new FmDiscriminator(SIMPLE_RATE_HZ).process(iq).map((hertz) => hertz / SIMPLE_RATE_HZ)
  const format = { kind: 'audio', rateHz: SIMPLE_RATE_HZ } as const
  const { pages, decoder } = decodePages(audio, { format, system: sending.system.name })
  return { ...scorePages(requests, pages), diagnoses: decoder.diagnose() }
}

/** Wide enough for a crystal that is 100 ppm off on the system's first channel. */
export function wideIqOf({ channels: [{ frequencyHz }] }: PagingSystem): SignalFormat {
  const neededHz = 2 * (100e-6 * frequencyHz + 8000)
  const rateHz = [50_000, 125_000, 250_000].find((each) => each >= neededHz) ?? 500_000
  return { kind: 'iq', rateHz, centerHz: frequencyHz }
}
