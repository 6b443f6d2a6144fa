import { DEVICE_BUSY_BAND } from '@shared/api/settings'
import { layOutBand } from '@shared/features/listen/band-layout'
import { SYSTEMS } from '@shared/systems'
import { expect, test } from 'vitest'
import { startStation } from '../support/station'

const PLACES = layOutBand(SYSTEMS)
const NEAR_HZ = 2000

test('every system is heard in the busy band, where its transmitters stand, and through a retuning', async () => {
  const { station, heard } = await startStation({ input: DEVICE_BUSY_BAND, output: 'off' })
  const names = SYSTEMS.map(({ name }) => name)
  const heardSystems = () => names.filter((name) => heard.some(({ system }) => system === name))
  await expect.poll(heardSystems, { timeout: 80_000 }).toEqual(names)
  for (const { system, frequencyHz = 0 } of heard) {
    const place = PLACES.find((each) => Math.abs(each.frequencyHz - frequencyHz) < NEAR_HZ)
    expect(place?.system.name, `at ${frequencyHz} Hz`).toBe(system)
  }

  const { system, frequencyHz } = PLACES[0]
  station.configure({ system: system.name, frequencyHz })
  expect(station.status.input.phase).toBe('running')
  const secondsBefore = Math.max(...heard.map(({ time }) => time))
  expect((await station.engine.client.call('spectrum'))?.time).toBeGreaterThan(secondsBefore)
  heard.length = 0
  await expect.poll(() => heard.at(-1)?.time).toBeGreaterThan(secondsBefore)
})
