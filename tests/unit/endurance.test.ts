import { describe, expect, it } from 'vitest'
import { endure, SUMMER_TIME_UTC_MS } from '../support/endurance'

const MINUTE_MS = 60_000
const FLAWLESS = { lost: 0, unexpected: 0, wrongClocks: 0 }

// The whole day is `npm run bench -- endurance`.
describe('steady traffic', () => {
  it('loses and doubles no Eurosignal page in half an hour', () => {
    const result = endure({ channel: 'A', startUtcMs: 0, minutes: 30 })
    expect(result).toMatchObject({ ...FLAWLESS, sent: 900 })
  })

  it.each([
    ['local midnight', SUMMER_TIME_UTC_MS - 120 * MINUTE_MS],
    ['midnight UTC', SUMMER_TIME_UTC_MS - 60 * MINUTE_MS],
    ['the change to summer time', SUMMER_TIME_UTC_MS],
  ])('keeps ERMES on its grid and its clock right through %s', (_name, utcMs) => {
    const result = endure({ channel: '1', startUtcMs: utcMs - MINUTE_MS, minutes: 2 })
    expect(result).toMatchObject({ ...FLAWLESS, sent: 60 })
    expect(result.worstOffGridMs).toBeLessThan(1)
  })
})
