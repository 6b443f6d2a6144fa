import { SeededRandom } from '@shared/dsp/random'
import { findSystem, SYSTEMS } from '@shared/systems'
import { describe, expect, it } from 'vitest'
import { decodePages } from '../../../support/page-trials'
import {
  dirtyNoise,
  drawAnyAir,
  hear,
  hearSimply,
  mustReachRows,
  narrowFormatOf,
  trafficOf,
  wideIqOf,
} from '../../../support/real-air'

// `npm run bench real-air` does the same with many more cases.
describe.each(SYSTEMS)('$label', (system) => {
  const count = system.name === 'ermes' ? 6 : 4
  const traffic = {
    audio: trafficOf(system, narrowFormatOf(system, 'audio'), count),
    iq: trafficOf(system, narrowFormatOf(system, 'iq'), count),
  }

  it.each(mustReachRows(system))('is read under $name, as $kind', ({ kind, draw, isWide }) => {
    const sent = isWide ? trafficOf(system, wideIqOf(system), count) : traffic[kind]
    const faults = draw(new SeededRandom(1))
    const { whole, wrong, pages } = hear(sent, faults, system.name)
    expect({ whole, wrong }).toEqual({ whole: count, wrong: 0 })
    if (faults.crystalPpm) expect(pages[0].carrierErrorPpm).toBeCloseTo(-faults.crystalPpm, -0.5)
  })

  it.runIf(system.modulation.kind === 'fsk')('is never read worse than the simple way', () => {
    const random = new SeededRandom(2)
    for (let trial = 0; trial < 8; trial++) {
      const faults = drawAnyAir(random)
      const [ours, simple] = [hear(traffic.iq, faults, system.name), hearSimply(traffic.iq, faults)]
      // Near its limit, either may lose a page by chance.
      expect(ours.whole + 1, JSON.stringify(faults)).toBeGreaterThanOrEqual(simple.whole)
    }
  })
})

it.each(['ermes', 'flex'])('%s bears a strong neighbour on the edge of the band', (name) => {
  const system = findSystem(name)
  const faults = { snrDb: 16, adjacent: true, adjacentLevelDb: 26, adjacentOffsetHz: -24_000 }
  expect(hear(trafficOf(system, narrowFormatOf(system, 'iq'), 6), faults, name).whole).toBe(6)
})

it.each([
  {
    name: 'pocsag',
    air: { snrDb: 13, seed: 330_231, adjacentLevelDb: 21, adjacentOffsetHz: -22_600 },
    clicks: { clicksPerSecond: 28, clickLevelDb: 45, clickUs: 44 },
  },
  {
    name: 'flex',
    air: { snrDb: 20, seed: 482_068, adjacentLevelDb: 35, adjacentOffsetHz: 22_290 },
    clicks: { clicksPerSecond: 150, clickLevelDb: 34, clickUs: 201 },
  },
])('$name bears clicks beside a strong neighbour', ({ name, air, clicks }) => {
  const system = findSystem(name)
  const traffic = trafficOf(system, narrowFormatOf(system, 'iq'), 12)
  expect(hear(traffic, { adjacent: true, ...air, ...clicks }, name).whole).toBe(12)
})

it('noise with clicks and whistles gives no page', () => {
  const format = { kind: 'audio', rateHz: 11_025 } as const
  expect(decodePages(dirtyNoise(format, 60), { format }).pages).toEqual([])
})
