import {
  asciiAnswer,
  civAnswer,
  fixedAnswer,
  rigctldAnswer,
} from '@main/hardware/radio/protocols/answers'
import { decimal, fromBcd, RefusedError, toAscii, toBcd } from '@main/hardware/radio/protocols/cat'
import fc from 'fast-check'
import { expect, it } from 'vitest'

const RUNS = { seed: 1, numRuns: 1000 }
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex')
const bytesFrom = (alphabet: Uint8Array) =>
  fc.array(fc.oneof(fc.constantFrom(...alphabet), fc.nat(255)), { maxLength: 60, size: 'max' })

const CASES = [
  {
    read: civAnswer(0x94, [0x03]),
    whole: hex('fefe94e003fd fefe0094000000001400fd fefee09403fcfd fefee09403 5076984501 fd'),
    answer: { from: 0x94, data: [0x50, 0x76, 0x98, 0x45, 0x01] },
  },
  { read: asciiAnswer('FA'), whole: toAscii('FA;MD4;\r\nFA00145987650;'), answer: '00145987650' },
  { read: fixedAnswer(5), whole: hex('1459876508'), answer: [0x14, 0x59, 0x87, 0x65, 0x08] },
  { read: rigctldAnswer('m', 2), whole: toAscii('FM\n15000\n'), answer: ['FM', '15000'] },
]

it.each(CASES)('reads $answer when it is whole, and not before', ({ read, whole, answer }) => {
  expect(read(whole)).toEqual(answer)
  for (let end = 0; end < whole.length; end++) expect(read(whole.subarray(0, end))).toBeUndefined()
})

it.each(CASES)('meets noise like $answer with at most a plain error', ({ read, whole }) => {
  const property = fc.property(bytesFrom(whole), (noise) => {
    try {
      read(Uint8Array.from(noise))
    } catch (error) {
      expect((error as Error).message).toMatch(/refuses|rigctld cannot/)
    }
  })
  fc.assert(property, RUNS)
})

it('finds a CI-V frame after any noise that holds no frame', () => {
  const [{ read, whole, answer }] = CASES
  const property = fc.property(bytesFrom(whole), (noise) => {
    const unfinished = noise.filter((byte) => byte !== 0xfd)
    expect(read(Uint8Array.of(...unfinished, ...whole))).toEqual(answer)
  })
  fc.assert(property, RUNS)
})

it('tells refusals from failures', () => {
  expect(() => civAnswer(0x94)(hex('fefee094fafd'))).toThrow(RefusedError)
  expect(civAnswer(0x94)(hex('fefee0a4fafd'))).toBeUndefined()
  expect(() => asciiAnswer('DA')(toAscii('?;'))).toThrow(RefusedError)
  expect(() => rigctldAnswer('t', 1)(toAscii('RPRT -11\n'))).toThrow(RefusedError)
  expect(() => rigctldAnswer('t', 1)(toAscii('RPRT -5\n'))).toThrow('does not answer')
})

it('takes no garbled number', () => {
  fc.assert(
    fc.property(fc.nat(), (value) => fromBcd(toBcd(value, 5)) === value),
    RUNS,
  )
  expect(() => fromBcd([0x1e, 0x03])).toThrow('garbled')
  expect(() => toBcd(100, 1)).toThrow('does not fit')
  for (const text of ['', ' ', '0x10', 'NaN', '1e3']) expect(() => decimal(text)).toThrow('garbled')
})
