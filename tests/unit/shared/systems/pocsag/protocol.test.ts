import { validate } from '@shared/base/validate'
import { SeededRandom } from '@shared/dsp/random'
import { NUMERIC_ALPHABET } from '@shared/systems/pocsag/protocol/alphabets'
import {
  activationPage,
  readRubric,
  readTime,
  rubricNamePage,
  rubricNewsPage,
  timeText,
} from '@shared/systems/pocsag/protocol/special-pages'
import { packMessage, unpackText } from '@shared/systems/pocsag/protocol/text'
import { addressWord, messageWord, readAddress } from '@shared/systems/pocsag/protocol/words'
import { guessType } from '@shared/systems/pocsag/receiver/guess-type'
import { requestSchema } from '@shared/systems/pocsag/schemas'
import { describe, expect, test } from 'vitest'
import { randomText } from '../../../../support/page-trials'

const parse = (request: object) => validate(requestSchema, { recipient: '8', ...request })
const fieldsOf = (request: object) => packMessage(parse(request))

describe('words', () => {
  test('are those that multimon-ng reads as the worked examples', () => {
    expect(addressWord(1234567, 3)).toBe(0x4b5a1a25)
    expect(fieldsOf({ text: 'Hello' }).map(messageWord)).toEqual([0x89a668a5, 0xcdfb0189])
    expect(addressWord(8, 0)).toBe(0x000026ec)
    const number = fieldsOf({ type: 'numeric', text: '123-45' })
    expect(number.map(messageWord)).toEqual([0xc2659709, 0xd1999f30])
    expect(readAddress(0x4b5a1a25, 7)).toEqual({ ric: 1234567, function: 3 })
  })

  test.each([
    ['german', '§ÄÖÜäöüß', '@[\\]{|}~'],
    ['DIN 66003', 'Grüße', 'Gr}~e'],
    ['se', 'ÄÖÅäöå', '[\\]{|}'],
    ['danish', 'ÆØÅæøå', '[\\]{|}'],
    ['french', 'à°ç§éùè¨', '@[\\]{|}~'],
  ])('carry the alphabet %s in the places of ASCII', (charset, text, ascii) => {
    expect(unpackText('alpha', fieldsOf({ charset, text }))).toContain(ascii)
  })
})

describe('a request', () => {
  test.each([
    [{ recipient: '2097152' }, 'The highest RIC is 2097151'],
    [{ recipient: '12a' }, 'not "12a"'],
    [{ recipient: '2007671' }, 'reads as the idle word'],
    [{ recipient: '2045056' }, 'reads as the sync word'],
    [{ text: 'Köln' }, 'no code for "ö". The alphabet "german" has'],
    [{ text: '[€]', charset: 'german' }, 'no code for "[", "€", "]"'],
    [{ type: 'numeric', text: '+49' }, 'no code for "+"'],
    [{ type: 'tone', text: 'x' }, 'carries no text'],
    [{ text: 'x'.repeat(1001) }, 'holds 1000 characters'],
    [{ charset: 'greek' }, 'There is no alphabet "greek"'],
    [{ clock: true }, 'The time goes to RIC 2504'],
  ])('that is wrong is refused with its reason (%#)', (request, reason) => {
    expect(() => parse(request)).toThrow(reason)
  })

  test('is spelt as it will be received, and can be parsed again', () => {
    const request = parse({ recipient: '000 0123', type: 'numeric', text: '(1)*u ' })
    expect(request).toMatchObject({ recipient: '123', text: '[1].U', function: 0 })
    expect(parse(request)).toEqual(request)
  })
})

describe("DAPNET's special pages", () => {
  const timeMs = Date.UTC(2026, 11, 21, 14, 20)

  test.each([
    ['Skyper', '142000   211226'],
    ['Swissphone', 'XTIME=1420211226XTIME=1420211226'],
    ['AlphaPoc', 'YYYYMMDDHHMMSS261221142000'],
  ] as const)('give the time for %s', (make, text) => {
    expect(timeText(make, timeMs)).toBe(text)
    expect(readTime(make, text)).toBe(timeMs)
  })

  test('shift rubrics, but not their headers', () => {
    expect(rubricNamePage(5, 'Wetter')).toEqual({ recipient: '4512', text: '1$*Xfuufs' })
    expect(rubricNewsPage(5, 1, 'Regen, 4 Grad').text).toBe('$!Sfhfo-!5!Hsbe')
    const { text } = parse(rubricNewsPage(95, 10, 'Grüße'))
    expect(readRubric(4520, text)).toEqual({ number: 95, item: 10, text: 'Grüße' })
    expect(readRubric(4512, '1$*Xfuufs')).toEqual({ number: 5, text: 'Wetter' })
    expect(() => rubricNamePage(1, 'Twelve signs')).toThrow('holds 11 characters')
  })

  test('activate a Skyper with a code that follows its frame', () => {
    expect(activationPage(1001)).toEqual({ recipient: '1001', function: 2, text: '3#644559' })
  })
})

describe('the type of a page', () => {
  const random = new SeededRandom(1)
  const shareRight = (type: string, pageFunction: number, write: () => string) => {
    const guesses = Array.from({ length: 300 }, () =>
      guessType(fieldsOf({ type, text: write() }), pageFunction),
    )
    return guesses.filter((guess) => guess === type).length / guesses.length
  }

  test('is guessed at any length with its usual function', () => {
    const text = () => randomText(random, 1 + random.integer(12))
    const number = () => randomText(random, 1 + random.integer(12), NUMERIC_ALPHABET)
    expect(shareRight('alpha', 3, text)).toBe(1)
    expect(shareRight('numeric', 0, number)).toBeGreaterThan(0.99)
  })

  test('is guessed from the content against the function', () => {
    expect(shareRight('alpha', 0, () => randomText(random, 20))).toBeGreaterThan(0.98)
    expect(shareRight('numeric', 3, () => randomText(random, 11, '0123456789'))).toBeGreaterThan(
      0.95,
    )
  })
})
