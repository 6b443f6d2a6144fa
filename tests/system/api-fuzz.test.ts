import { openInstrument } from '@main/instrument'
import { COMMANDS } from '@shared/api/api'
import { settingsSchema } from '@shared/api/settings'
import { pack, unpack } from '@shared/api/wire'
import { UsageError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { SeededRandom } from '@shared/dsp/random'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import { ZodObject, ZodUnknown, type ZodType } from 'zod'
import { useEnvironment } from '../support/devices'
import { scratchFolder } from '../support/scratch'

const SAMPLING = { seed: 1, numRuns: 150 }
const PROGRAMMING_ERROR = /is not a function|Cannot read prop|is not iterable|Cannot convert/

function connectToInstrument() {
  useEnvironment({ FUNKRUF_HOME: scratchFolder() })
  const { hub, station, close } = openInstrument()
  onTestFinished(close)
  let answer: (message: { message?: string }) => void = () => {}
  const connection = hub.connect((bytes) => answer(unpack(bytes) as object))
  const call = (name: string, parameters: unknown) =>
    new Promise<{ message?: string }>((resolve) => {
      answer = resolve
      connection.receive(pack({ type: 'call', id: 1, name, parameters }))
    })
  return { station, connection, call }
}

it('answers any parameters of a page or of the settings, and still pages afterwards', async () => {
  const { station, call } = connectToInstrument()
  const values = fc.anything({ withTypedArray: true, maxDepth: 2 })
  const fields = (names: string[]) =>
    fc.dictionary(fc.constantFrom(...names), values, { maxKeys: 2 })
  const before = station.settings
  const calls = fc.oneof(
    fc.tuple(fc.constant('configure'), fields(Object.keys(settingsSchema.shape))),
    fc.tuple(
      fc.constant('page'),
      fc.record({
        channel: fc.constantFrom('A', '9'),
        request: fields(['recipient', 'text', 'repeats']),
      }),
    ),
  )
  for (const [name, parameters] of fc.sample(calls, { ...SAMPLING, numRuns: 600 })) {
    expect((await call(name, parameters)).message ?? '').not.toMatch(PROGRAMMING_ERROR)
  }
  const heard: string[] = []
  station.on('heard', ({ recipient }) => heard.push(recipient))
  station.configure(before)
  station.cancel()
  await call('page', { request: { recipient: '123456' } })
  await expect.poll(() => heard).toContain('123456')
})

/** What the hub's check says against these parameters. Any failure but a refusal is thrown. */
function refusalOf(schema: ZodType, parameters: unknown): string | undefined {
  try {
    validate(schema, parameters)
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    return error.message
  }
}

describe.each(Object.entries(COMMANDS))('the check of %s', (_name, { schema }) => {
  const fields = Object.entries(schema instanceof ZodObject ? schema.shape : {})
  const values = fc.sample(fc.anything(), SAMPLING)

  it('refuses every value that is no set of parameters', () => {
    const isBare = (value: unknown) =>
      value !== undefined && value !== null && typeof value !== 'object'
    expect(values.filter(isBare).filter((value) => !refusalOf(schema, value))).toEqual([])
  })

  it('refuses a field of a type that none has, and any other in plain words', () => {
    for (const [field, own] of fields) {
      if (!(own instanceof ZodUnknown)) expect(own.safeParse(1n).success, field).toBe(false)
      const refusals = values.map((value) => refusalOf(schema, { [field]: value }) ?? '')
      expect(refusals.filter((text) => PROGRAMMING_ERROR.test(text))).toEqual([])
    }
    expect(refusalOf(schema, 1n)).toBeTruthy()
  })
})

it('survives damaged messages', async () => {
  const { connection, call, station } = connectToInstrument()
  const random = new SeededRandom(1)
  let refused = 0
  for (let round = 0; round < 2000; round++) {
    const bytes = pack({ type: 'call', id: 1, name: 'cancelPage', parameters: { ticket: 1 } })
    bytes[random.integer(bytes.length)] = random.integer(256)
    try {
      connection.receive(bytes.subarray(0, bytes.length - random.integer(2)))
    } catch {
      refused++
    }
  }
  expect(refused).toBeGreaterThan(1000)
  await call('page', { request: { recipient: '123456' } })
  expect(station.queue.length).toBe(1)
})
