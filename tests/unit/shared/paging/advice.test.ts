import { airSettingsSchema } from '@shared/air/air-settings'
import { SeededRandom } from '@shared/dsp/random'
import type { SignalFormat } from '@shared/dsp/signal'
import type { PagingSystem } from '@shared/paging/paging-system'
import { findSystem, SYSTEMS } from '@shared/systems'
import { describe, expect, it } from 'vitest'
import { music } from '../../../support/other-sounds'
import { decodePages, throughAir } from '../../../support/page-trials'
import { hear, narrowFormatOf, trafficOf, type Faults } from '../../../support/real-air'

const STRONG_DB = 25
/** A signal is there at this SNR, and most of its pages are lost. */
const WEAK_DB = {
  audio: { eurosignal: -16, ermes: 5, pocsag: 2, flex: 1 },
  iq: { eurosignal: -16, ermes: 0.5, pocsag: 5, flex: 5 },
}

/** Each with the codes that name it, and the only kind of input that it acts on. */
const FAULTS: [name: string, Faults, codes: string[], only?: SignalFormat['kind']][] = [
  ['an offset', { carrierOffsetHz: 6000, driftHzPerSecond: 100 }, ['mistuned'], 'iq'],
  ['a crystal', { crystalPpm: 30 }, ['mistuned'], 'iq'],
  ['a clock', { clockPpm: 40_000 }, ['sample-rate', 'pitch']],
  ['wow', { wowPercent: 1, wowHz: 2 }, ['wow']],
  ['fading', { dopplerHz: 30 }, ['echo'], 'iq'],
  ['a simulcast', { simulcast: true, simulcastDelayUs: 150, simulcastLevelDb: -1 }, ['echo'], 'iq'],
  ['clicks', { clicksPerSecond: 150 }, ['clicks']],
  ['a hail of clicks', { clicksPerSecond: 400, clickUs: 500 }, ['heavy-clicks']],
  ['long clicks', { clicksPerSecond: 60, clickUs: 3000 }, ['heavy-clicks', 'clicks']],
  ['a birdie', { birdie: true, birdieHz: 1010, birdieLevelDb: 20 }, ['birdie']],
  ['a room', { room: true, roomEchoDb: -8, roomSeconds: 0.1 }, ['echo', 'distorted'], 'audio'],
  ['a low-pass', { lowPassHz: 800 }, ['filtered'], 'audio'],
  ['pre-emphasis', { emphasis: 'pre' }, ['pre-emphasised', 'filtered'], 'audio'],
  ['de-emphasis', { emphasis: 'de' }, ['de-emphasised'], 'audio'],
  ['a capacitor', { couplingHz: 300 }, ['filtered']],
  ['a neighbour', { adjacent: true, adjacentLevelDb: 30, adjacentOffsetHz: 20_000 }, [], 'iq'],
]

const otherLabels = (system: PagingSystem) =>
  new RegExp(SYSTEMS.flatMap((other) => (other === system ? [] : other.label)).join('|'))

it('the table has every fault of the simulated air', () => {
  const tried = new Set(FAULTS.flatMap(([, faults]) => Object.keys(faults)))
  const untried = Object.keys(airSettingsSchema.shape).filter((name) => !tried.has(name))
  expect(untried).toEqual(['snrDb', 'seed', 'simulcastOffsetHz', 'clickLevelDb'])
})

describe.each(
  SYSTEMS.flatMap(
    (system) =>
      [
        { system, kind: 'audio' },
        { system, kind: 'iq' },
      ] as const,
  ),
)('$system.label as $kind', ({ system, kind }) => {
  const traffic = trafficOf(system, narrowFormatOf(system, kind), system.name === 'pocsag' ? 3 : 4)
  const all = traffic.requests.length

  it.each(FAULTS.filter(([, , , only = kind]) => only === kind))(
    'is read through %s, or that is named first',
    (_, faults, codes) => {
      const { whole, wrong, diagnoses } = hear(traffic, { snrDb: STRONG_DB, ...faults })
      if (whole < all) expect(codes).toContain(diagnoses.at(0)?.code)
      expect(wrong).toBe(0)
      expect(JSON.stringify(diagnoses)).not.toMatch(otherLabels(system))
      expect(JSON.stringify(diagnoses)).not.toMatch('Improve the antenna')
    },
  )

  it('gets no advice when it is clean, even if its end is cut off', () => {
    expect(hear(traffic, { snrDb: 100 })).toMatchObject({ whole: all, diagnoses: [] })
    const samples = traffic.samples.subarray(0, 2 * Math.round(0.3 * traffic.samples.length))
    expect(hear({ ...traffic, samples }, { snrDb: STRONG_DB }).diagnoses).toEqual([])
  })

  it('is called weak when it is', () => {
    const { diagnoses } = hear(traffic, { snrDb: WEAK_DB[kind][system.name] })
    expect(`${diagnoses[0].problem} ${diagnoses[0].advice}`).toMatch(/antenna|too noisy|too weak/)
  })

  it('is not there under far more noise, whose level is told', () => {
    const { pages, diagnoses } = hear(traffic, { snrDb: -35 })
    expect([pages, diagnoses.map(({ code }) => code)]).toEqual([[], ['no-signal']])
    expect(diagnoses[0].problem).toMatch(/\d dBFS/)
  })
})

it.each([
  ['eurosignal', 'audio', 22_050, 48_000],
  ['ermes', 'audio', 48_000, 44_100],
  ['pocsag', 'audio', 48_000, 22_050],
  ['flex', 'audio', 22_050, 24_000],
  ['flex', 'iq', 50_000, 96_000],
  ['ermes', 'iq', 1_024_000, 1_200_000],
] as const)(
  '%s as %s at %i Hz, taken for %i Hz, gets its rate named',
  (name, kind, rateHz, givenHz) => {
    const system = findSystem(name)
    const { sending, samples } = trafficOf(system, { kind, rateHz }, 3)
    const heard = throughAir(sending, samples, { snrDb: 20 })
    const { decoder } = decodePages(heard, { format: { kind, rateHz: givenHz } })
    expect(decoder.diagnose()).toMatchObject([
      {
        problem: expect.stringContaining(system.label),
        advice: `Set the sample rate to ${rateHz} Hz.`,
      },
    ])
  },
)

it('hum is no signal', () => {
  const random = new SeededRandom(1)
  const format = { kind: 'audio', rateHz: 8000 } as const
  const hum = Float32Array.from(
    { length: 4 * format.rateHz },
    (_, n) => 0.3 * Math.sin((2 * Math.PI * 50 * n) / format.rateHz) + 0.03 * random.gaussian(),
  )
  expect(
    decodePages(hum, { format })
      .decoder.diagnose()
      .map(({ code }) => code),
  ).toEqual(['no-signal'])
})

it('a tune is a signal, and none of ours', () => {
  const { decoder } = decodePages(music(5, 8000, 1), { format: { kind: 'audio', rateHz: 8000 } })
  expect(decoder.diagnose().map(({ code }) => code)).toEqual(['unknown-signal'])
})
