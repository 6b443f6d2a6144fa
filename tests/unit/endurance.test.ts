import { beforeEach, describe, expect, it } from 'vitest'
import { useEnvironment } from '../support/devices'
import { endure, SUMMER_TIME_UTC_MS, TIME_ZONE } from '../support/endurance'
import { scratchFolder } from '../support/scratch'

const MINUTE_MS = 60_000
const FLAWLESS = { queued: 60, sent: 60, lost: 0, unexpected: 0, wrongClocks: 0, notices: [] }

beforeEach(() => useEnvironment({ TZ: TIME_ZONE, FUNKRUF_HOME: scratchFolder() }))

// The whole day is `npm run bench -- endurance`.
describe('steady traffic through a station and a sound card', () => {
  it.each([
    ['eurosignal', 'the change to summer time', SUMMER_TIME_UTC_MS],
    ['pocsag', 'the change to summer time', SUMMER_TIME_UTC_MS],
    ['flex', 'the change to summer time', SUMMER_TIME_UTC_MS],
    ['ermes', 'the change to summer time', SUMMER_TIME_UTC_MS],
    ['ermes', 'local midnight', SUMMER_TIME_UTC_MS - 120 * MINUTE_MS],
    ['ermes', 'midnight UTC', SUMMER_TIME_UTC_MS - 60 * MINUTE_MS],
  ] as const)('keeps every page and the time of %s through %s', async (system, _name, utcMs) => {
    const result = await endure({ system, startUtcMs: utcMs - MINUTE_MS, minutes: 2 })
    expect(result).toMatchObject(FLAWLESS)
    expect(result.worstOffGridMs).toBeLessThan(2)
  })
})
