// The faults of real air, and pages of every system to send through them.
import { airSettingsSchema, type AirSettings } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { SeededRandom } from '@shared/dsp/random'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import { decodePages, randomText, scorePages, sendPages, throughAir } from './page-trials'

const SIMPLE_RATE_HZ = 48_000
/** For a poor crystal and for clicks. A birdie is given 2 or 3 dB more. */
const WEAK_DB = { eurosignal: -9, ermes: 6, pocsag: 12, flex: 12 }
const STRONG_DB = 25
const NEIGHBOUR_HZ = 11_000

export type Faults = Partial<AirSettings>

/** Pages that follow each other closely, so that little signal is needed. */
export function trafficOf(
  system: PagingSystem,
  format: SignalFormat,
  count: number,
  settings = {},
) {
  const random = new SeededRandom(1)
  const requests = Array.from({ length: count }, (_, index) => {
    const recipient = String(100_000 + random.integer(900_000))
    if (!system.messageTypes.includes('alpha')) return { recipient, repeats: 1 }
    // ERMES sends an address in the batch of its last four bits, and six such pages fill one.
    const inTurn = String(16 * (Number(recipient) >> 2) + (Math.floor(index / 6) % 16))
    return { recipient: system.name === 'ermes' ? inTurn : recipient, text: randomText(random, 40) }
  })
  const sending = { system, format, settings: { resyncSeconds: 0.2, ...settings } }
  return { sending, requests, samples: sendPages(sending, [requests]).samples }
}

export type Traffic = ReturnType<typeof trafficOf>

/** With no system given, as `funkruf decode` has it. */
export function hear({ sending, requests, samples }: Traffic, faults: Faults, system?: string) {
  const heard = throughAir(sending, samples, faults)
  const { pages, decoder } = decodePages(heard, { format: sending.format, system })
  // A neighbour's pages are as true as ours.
  const own = pages.filter(
    ({ offsetHz = 0 }) => !faults.adjacent || Math.abs(offsetHz) < NEIGHBOUR_HZ,
  )
  return { ...scorePages(requests, own), pages, diagnoses: decoder.diagnose() }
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
  const audio = new FmDiscriminator(SIMPLE_RATE_HZ)
    .process(iq)
    .map((hertz) => hertz / SIMPLE_RATE_HZ)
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

/** The lowest usual rates that hold the system, which are the quickest. */
export function narrowFormatOf(system: PagingSystem, kind: SignalFormat['kind']): SignalFormat {
  const isFsk = system.modulation.kind === 'fsk'
  if (kind === 'audio') return { kind, rateHz: isFsk ? 22_050 : 8000 }
  return { kind, rateHz: isFsk ? 50_000 : 24_000, centerHz: system.channels[0].frequencyHz }
}

const between = (random: SeededRandom, from: number, to: number) =>
  Math.round(from + (to - from) * random.uniform())
const signOf = (random: SeededRandom) => 2 * random.integer(2) - 1

export interface Row {
  name: string
  kind: SignalFormat['kind']
  isWide?: boolean
  /** One case, from the whole range that the row stands for. */
  draw(random: SeededRandom): Faults
}

/** The faults under which nine pages in ten must arrive. */
export function mustReachRows({ name, modulation }: PagingSystem): Row[] {
  const isFsk = modulation.kind === 'fsk'
  const weakDb = WEAK_DB[name]
  const speedPpm = { eurosignal: 100_000, pocsag: 20_000 }[name] ?? 10_000
  const row = (name: string, kind: Row['kind'], snrDb: number, draw: Row['draw']): Row => ({
    name: `${name} at ${snrDb} dB`,
    kind,
    draw: (random) => ({ snrDb, ...draw(random), seed: random.integer(1e6) }),
  })
  const birdieHz = (random: SeededRandom) =>
    isFsk ? between(random, -7000, 7000) : between(random, 300, 1300)
  const weakRows = (kind: Row['kind']) => [
    row('white noise', kind, weakDb, () => ({})),
    row('clicks', kind, weakDb, (random) => ({
      clicksPerSecond: between(random, 100, 200),
      clickLevelDb: between(random, 30, 45),
      clickUs: between(random, 60, 300),
    })),
    row('a birdie', kind, weakDb + (isFsk ? 2 : 3), (random) => ({
      birdie: true,
      birdieHz: birdieHz(random),
      birdieLevelDb: between(random, -6, 6),
    })),
  ]
  const crystal = row('a crystal', 'iq', weakDb, (random) => ({
    crystalPpm: between(random, -100, 100),
  }))
  const speed = row(
    `a speed ${speedPpm / 1e4} % off`,
    'audio',
    isFsk ? STRONG_DB : 0,
    (random) => ({
      clockPpm: signOf(random) * speedPpm,
    }),
  )
  const shared = [...weakRows('iq'), { ...crystal, isWide: true }, speed]
  if (!isFsk)
    return [...shared, ...weakRows('audio'), row('a room', 'audio', 15, () => ({ room: true }))]
  const second = (random: SeededRandom) => ({
    simulcast: true,
    simulcastDelayUs: between(random, 20, 100),
    // Slow beats are the hardest.
    simulcastOffsetHz: between(random, -50, 50) >> random.integer(5),
  })
  return [
    ...shared,
    row('0.3 % wow', 'audio', STRONG_DB, (random) => ({
      wowPercent: 0.3,
      wowHz: between(random, 1, 5),
    })),
    ...[20, 100].map((snrDb) => row('a second transmitter', 'iq', snrDb, second)),
  ]
}

/** Any of the faults of I/Q, each in one case out of three, and up to where nothing can be read. */
export function drawAnyAir(random: SeededRandom): Faults {
  const any = (from: number, to: number) => between(random, from, to)
  const faults: Faults[] = [
    { carrierOffsetHz: any(-4000, 4000), driftHzPerSecond: any(-300, 300) },
    { crystalPpm: any(-20, 20), clockPpm: any(-10_000, 10_000) },
    { wowPercent: any(0, 5) / 10, wowHz: any(1, 6) },
    { dopplerHz: any(1, 100) },
    {
      simulcast: true,
      simulcastDelayUs: any(0, 150),
      simulcastLevelDb: any(-10, -1),
      simulcastOffsetHz: any(-200, 200),
    },
    {
      adjacent: true,
      adjacentLevelDb: any(0, 40),
      adjacentOffsetHz: signOf(random) * any(20_000, 25_000),
    },
    { clicksPerSecond: any(10, 500), clickLevelDb: any(5, 50), clickUs: any(10, 400) },
    { birdie: true, birdieHz: any(-9000, 9000), birdieLevelDb: any(-15, 6) },
    { couplingHz: any(1, 300) },
  ]
  const level = { snrDb: any(10, 45), seed: random.integer(1e6) }
  return Object.assign(level, ...faults.filter(() => random.integer(3) === 0))
}

/** Noise, clicks and a whistle that moves every ten seconds. */
export function* dirtyNoise(format: SignalFormat, seconds: number) {
  const reference = { signalPower: 1e-4, bandwidthHz: 3000 }
  const settingsAt = (step: number) => {
    const birdieHz = 310 + ((47 * step) % 2900)
    return airSettingsSchema.parse({ snrDb: 0, clicksPerSecond: 150, birdie: true, birdieHz })
  }
  const air = new SimulatedAir({ format, settings: settingsAt(0), reference })
  const silence = new Float32Array(format.rateHz * frameWidth(format))
  for (let second = 0; second < seconds; second++) {
    air.configure(settingsAt(Math.floor(second / 10)), reference)
    yield air.process(silence)
  }
}
