import { SeededRandom } from '@shared/dsp/random'
import { addressWords, parseCapcode, readAddress } from '@shared/systems/flex/protocol/capcode'
import { codewordOf, sync1Levels, sync2Levels } from '@shared/systems/flex/protocol/frame'
import { clockWords, readClockWord } from '@shared/systems/flex/protocol/information'
import { MODES } from '@shared/systems/flex/protocol/modes'
import { requestSchema } from '@shared/systems/flex/schemas'
import { buildPhase, numericCall } from '@shared/systems/flex/transmitter/phase-builder'
import { describe, expect, test } from 'vitest'
import { hexOfBits } from '../../../../support/flex-signals'

describe('words', () => {
  test.each([
    [0x000a32, 0x4c5002bd],
    [0x000807, 0xe0100298],
    [0x135687, 0xe16acc09],
    [0x00c1d5, 0xab830720],
    [0x0019e2, 0x4798035b],
    [0x19640b, 0xd02699c9],
    [0x1bf66c, 0x366fdf89],
  ])('the information %i has the published codeword', (information, codeword) => {
    expect(codewordOf(information)).toBe(codeword)
  })

  test('a numeric page to a long capcode is the worked example', () => {
    const head = { further: [], collapse: 0, carryOn: 0 }
    expect(buildPhase([numericCall(123456789, [1, 2, 3, 4, 5])], head).words).toEqual([
      0x000c03, 0x003d15, 0x1ff187, 0x1a42b3, 0x150c84, 0x199998,
    ])
    expect(buildPhase([], head).words).toEqual([0x00040b])
  })

  test('date and time are those of the Dutch network', () => {
    const words = [0x124f18, 0x13b3a3]
    expect(clockWords(Date.UTC(2024, 8, 4, 7, 59, 33))).toEqual(words)
    expect(words.map(readClockWord)).toEqual([{ date: '2024-09-04' }, { time: '07:59:30' }])
  })

  test('the year wraps round after 2025, or is set back', () => {
    const newYear = Date.UTC(2026, 0, 1)
    expect(readClockWord(clockWords(newYear)[0])).toEqual({ date: '2026-01-01' })
    expect(clockWords(newYear, 28)).toEqual(clockWords(Date.UTC(1998, 0, 1)))
  })
})

describe('syncs', () => {
  test('are as seen on air at 1600/2', () => {
    expect(hexOfBits(sync1Levels(MODES['1600/2']))).toBe('AAAAAAAA78F359395555870CA6C6')
    expect(hexOfBits(sync2Levels(MODES['1600/2']))).toBe('AED845127B')
  })

  test('with four levels carry C as data', () => {
    const comma = (first: string) => (first === '3' ? '30' : '03').repeat(6)
    expect(sync2Levels(MODES['3200/4']).join('')).toBe(`${comma('3')}23213010${comma('0')}01031232`)
  })

  test.each(Object.values(MODES))('of $name have a sync 2 of 25 ms', (mode) => {
    expect(sync2Levels(mode).length / mode.symbolRateHz).toBe(0.025)
  })
})

describe('capcodes', () => {
  test('of every range come back from their words', () => {
    const random = new SeededRandom(1)
    const edges = [1, 1933312, 2101249, 1075843072, 1075843073, 3223326720, 3223326721, 4297068542]
    const long = Array.from({ length: 500 }, () => 2101249 + random.integer(4294967293))
    for (const capcode of [...edges, ...long]) {
      const words = addressWords(parseCapcode(String(capcode)))
      expect(words.every((word) => word > 0 && word < 2 ** 21 - 1)).toBe(true)
      expect(readAddress(words[0], words[1])).toEqual({ capcode, words: words.length })
    }
  })

  test.each(['0', '1933313', '2101248', '4297068543', '-5', '1e3', 'A1234567', '', '2029570'])(
    '"%s" is refused',
    (typed) => expect(() => parseCapcode(typed)).toThrow(/capcode/i),
  )
})

test.each([
  [{ text: 'Grüße' }, /ASCII.*"ü", "ß"/],
  [{ text: 'a\u0003' }, /U\+0003/],
  [{ type: 'numeric', text: '12a' }, /"a"/],
  [{ type: 'numeric', text: '1'.repeat(42) }, /41 characters, not 42/],
  [{ text: 'x'.repeat(1501) }, /1500/],
  [{ type: 'tone', text: 'x' }, /no text/],
  [{ group: Array.from({ length: 21 }, (_, at) => String(100 + at)) }, /21 members, not 22/],
])('a request that cannot be sent says why (%#)', (request, reason) => {
  expect(requestSchema.safeParse({ recipient: '1', ...request }).error?.issues[0].message).toMatch(
    reason,
  )
})
