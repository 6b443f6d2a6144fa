// Pages under each fault of real air, and an hour of noise with clicks and whistles.
// PAGES sets the count for each case, and SYSTEMS=ermes,flex picks systems.
import { airSettingsSchema } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import type { SignalFormat } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import { SYSTEMS } from '@shared/systems'
import { decodePages } from '../support/page-trials'
import { hear, trafficOf, wideIqOf, type Faults } from '../support/real-air'

const PAGES = Number(process.env.PAGES ?? 48)
const NOISE_SECONDS = Number(process.env.NOISE_SECONDS ?? 3600)
/** For a poor crystal and for clicks. A birdie is given 2 or 3 dB more. */
const WEAK_DB = { eurosignal: -9, ermes: 6, pocsag: 12, flex: 12 }
const STRONG_DB = 25

interface Row {
  name: string
  kinds: SignalFormat['kind'][]
  cases: Faults[]
}

function rowsOf({ name, modulation }: PagingSystem): Row[] {
  const isFsk = modulation.kind === 'fsk'
  const weakDb = WEAK_DB[name]
  const at = (snrDb: number, cases: Faults[]) => cases.map((faults) => ({ snrDb, ...faults }))
  const weak: Row['kinds'] = isFsk ? ['iq'] : ['iq', 'audio']
  const birdiesHz = isFsk ? [2900, -700, -5900, 7500] : [735, 1010, -530, 2000]
  const speedPpm = { eurosignal: 100_000, pocsag: 20_000 }[name] ?? 10_000
  const clicks = [
    { clicksPerSecond: 100, clickLevelDb: 45, clickUs: 60 },
    { clicksPerSecond: 200, clickLevelDb: 30, clickUs: 60 },
    { clicksPerSecond: 200, clickLevelDb: 38, clickUs: 200 },
  ]
  const seconds = [
    { simulcastDelayUs: 20, simulcastOffsetHz: 50, snrDb: 20 },
    { simulcastDelayUs: 60, simulcastOffsetHz: 30, snrDb: 100 },
    { simulcastDelayUs: 100, simulcastOffsetHz: -8, snrDb: 20 },
  ]
  const rows: (Row | false)[] = [
    { name: 'White noise', kinds: weak, cases: at(weakDb, [{}]) },
    { name: 'Crystal ±100 ppm', kinds: ['iq'], cases: at(weakDb, [{ crystalPpm: 100 }, { crystalPpm: -100 }, { crystalPpm: 23 }]) },
    { name: 'Clicks', kinds: weak, cases: at(weakDb, clicks) },
    { name: 'Birdie +6 dB', kinds: weak, cases: at(weakDb + (isFsk ? 2 : 3), birdiesHz.map((birdieHz) => ({ birdie: true, birdieHz }))) },
    isFsk && { name: 'Second transmitter', kinds: ['iq'], cases: seconds.map((each) => ({ ...each, simulcast: true })) },
    { name: `Speed ±${speedPpm / 1e4} %`, kinds: ['audio'], cases: at(isFsk ? STRONG_DB : 0, [{ clockPpm: speedPpm }, { clockPpm: -speedPpm }]) },
    isFsk && { name: 'Wow 0.3 %', kinds: ['audio'], cases: at(STRONG_DB, [{ wowPercent: 0.3 }]) },
    !isFsk && { name: 'Room', kinds: ['audio'], cases: at(15, Array(6).fill({ room: true })) },
  ]
  return rows.filter((row) => row !== false)
}

function measure(system: PagingSystem) {
  const audio = { kind: 'audio', rateHz: 22_050 } as const
  const traffic = { iq: trafficOf(system, wideIqOf(system), PAGES), audio: trafficOf(system, audio, PAGES) }
  const table = {}
  for (const { name, kinds, cases } of rowsOf(system)) {
    for (const kind of kinds) {
      const results = cases.map((faults, seed) => hear(traffic[kind], { ...faults, seed }, system.name))
      const total = (field: 'whole' | 'wrong') => results.reduce((sum, each) => sum + each[field], 0)
      table[`${name}, ${kind}`] = {
        dB: [...new Set(cases.map(({ snrDb }) => snrDb))].join(', '),
        'whole %': Math.round((100 * total('whole')) / cases.length / PAGES),
        'by case': results.map(({ whole }) => whole).join(' '),
        'wrong % of unmarked': Number(((100 * total('wrong')) / (total('whole') + total('wrong') || 1)).toFixed(1)),
      }
    }
  }
  console.log(`${system.label}: ${PAGES} pages a case; dB is ${system.snr.label}`)
  console.table(table)
}

/** The whistle moves every minute. */
function* dirtyNoise(format: SignalFormat) {
  const reference = { signalPower: 1e-4, bandwidthHz: 3000 }
  const settingsAt = (minute: number) =>
    airSettingsSchema.parse({ snrDb: 0, clicksPerSecond: 150, birdie: true, birdieHz: 310 + 47 * minute })
  const air = new SimulatedAir({ format, settings: settingsAt(0), reference })
  const second = new Float32Array(format.rateHz * (format.kind === 'iq' ? 2 : 1))
  for (let seconds = 0; seconds < NOISE_SECONDS; seconds++) {
    air.configure(settingsAt(Math.floor(seconds / 60)), reference)
    yield air.process(second)
  }
}

const names = process.env.SYSTEMS?.split(',')
for (const system of SYSTEMS) if (names?.includes(system.name) ?? true) measure(system)
for (const format of [{ kind: 'audio', rateHz: 22_050 }, { kind: 'iq', rateHz: 24_000 }] as const) {
  const { pages } = decodePages(dirtyNoise(format), { format })
  console.log(`${NOISE_SECONDS} s of noise, clicks and whistles as ${format.kind}: ${pages.length} pages`)
}
