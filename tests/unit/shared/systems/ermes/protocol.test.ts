import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  batchTypeInSlot,
  ERMES_CHANNELS,
  servesSubset,
  slotOfBatchType,
} from '@shared/systems/ermes/channels'
import * as air from '@shared/systems/ermes/constants'
import { firstMessageWord, terminatorCount } from '@shared/systems/ermes/protocol/batch-layout'
import { ALPHA_CHARACTERS } from '@shared/systems/ermes/protocol/character-sets'
import {
  bitDistance,
  decodeWord,
  encodeWord,
  ERMES_CODE,
} from '@shared/systems/ermes/protocol/code'
import * as data from '@shared/systems/ermes/protocol/data'
import { decodeHeader, encodeHeader, headerWordCount } from '@shared/systems/ermes/protocol/header'
import { deinterleave, interleave } from '@shared/systems/ermes/protocol/interleaving'
import { symbolsToWord, wordsToSymbols } from '@shared/systems/ermes/protocol/symbols'
import * as system from '@shared/systems/ermes/protocol/system-information'

const hex = (words: string) => words.split(' ').map((word) => parseInt(word, 16))
const upTo = (count: number) => [...Array(count).keys()]

describe('channels', () => {
  it('lie 25 kHz apart from 169.425 MHz', () => {
    expect(ERMES_CHANNELS[0]).toMatchObject({ name: '1', frequencyHz: 169_425_000 })
    expect(ERMES_CHANNELS[15]).toMatchObject({ name: '16', frequencyHz: 169_800_000 })
  })

  it('rotate the batch types', () => {
    const first = upTo(16).map((index) => air.BATCH_LETTERS[batchTypeInSlot(index + 1, 0)])
    expect(first.join('')).toBe('ABPCODNEMFLGKHJI')
    expect(slotOfBatchType(9, 0)).toBe(4)
    expect(air.BATCH_LETTERS[batchTypeInSlot(9, 15)]).toBe('L')
  })

  it('serve frequency subsets', () => {
    expect(upTo(32).filter((fsi) => servesSubset(fsi, 12))).toEqual([12, 22, 27, 29, 30])
  })
})

describe('the (30,18) code', () => {
  it('gives the known codewords', () => {
    expect(hex('00001 3FFFF 12345 20000 318E4').map(encodeWord)).toEqual(
      hex('00001ACD 3FFFFC4B 123457F6 20000F08 318E4E9D'),
    )
    expect(
      [air.ADDRESS_TERMINATOR, air.MESSAGE_DELIMITER].map((word) => ERMES_CODE.syndrome(word)),
    ).toEqual([0x9bb, 0x9bb])
    expect(bitDistance(air.ADDRESS_TERMINATOR, air.MESSAGE_DELIMITER)).toBe(16)
  })

  it('corrects two errors and detects three', () => {
    const bits = fc.uniqueArray(fc.nat(29), { maxLength: 3 })
    const property = fc.property(fc.nat(0x3ffff), bits, (information, wrong) => {
      const errorMask = wrong.reduce((mask, bit) => mask | (1 << bit), 0)
      const expected = wrong.length < 3 ? { information, errorMask } : undefined
      expect(decodeWord(encodeWord(information) ^ errorMask)).toEqual(expected)
    })
    fc.assert(property, { seed: 1, numRuns: 1000 })
    expect(upTo(4096).filter(decodeWord)).toHaveLength(466)
  })
})

describe('a batch', () => {
  it('interleaves a codeblock', () => {
    const plain = hex(
      '3579FBBB 318E4E9D 0022041A 2465D3A1 26CDE95D 11224136 3579FBBB 3579FBBB 3579FBBB',
    )
    const onAir = hex(
      '36F8F004 370863D2 04DEDF07 32EB0644 379BEFE2 3C9F2EC0 34F3FD38 1097F7FA 3A629FB7',
    )
    expect(interleave(plain)).toEqual(onAir)
    expect(deinterleave(onAir)).toEqual(plain)
  })

  it('maps bit pairs to levels', () => {
    const symbols = wordsToSymbols([air.SYNC_WORD, air.ADDRESS_TERMINATOR])
    expect(symbols.join('')).toBe('303303003300333' + '310230130302310')
    expect(symbolsToWord(symbols, 15)).toBe(air.ADDRESS_TERMINATOR)
  })

  it('ends the address partition on a codeblock boundary', () => {
    const counts = [0, 1, 4, 5, 13, 22, 139]
    expect(counts.map(terminatorCount)).toEqual([5, 4, 1, 9, 1, 1, 1])
    expect(counts.map(firstMessageWord)).toEqual([10, 10, 10, 19, 19, 28, 145])
  })

  it('carries system information', () => {
    const si1 = { country: 1, operator: 2, area: 0, externalTraffic: false, borderArea: false }
    const si2 = { fsi: 30, cycle: 37, subsequence: 2, batchType: 0 }
    expect([system.encodeSi1(si1), system.encodeSi2(si2)]).toEqual(hex('00A00 3D2A0'))
    expect([system.decodeSi1(0xa00), system.decodeSi2(0x3d2a0)]).toEqual([si1, si2])
  })

  it.each([
    [0x013b4, { kind: 'time', zone: 2, hour: 14, day: 26 }],
    [0b0001_111_1100_0100100, { kind: 'date', weekday: 7, month: 12, year: 2026 }],
    [0b0010_0000010_0000001, { kind: 'version', main: 2, sub: 1 }],
    [0b1100_00000000000101, { kind: 'reserved', type: 12, field: 5 }],
  ] as const)('carries the supplementary word %i', (word, ssi) => {
    expect(system.encodeSsi(ssi)).toBe(word)
    expect(system.decodeSsi(word)).toEqual(ssi)
  })
})

describe('a header', () => {
  const to = { address: 0x318e40, number: 1 }
  const alpha = { type: 'alpha', urgent: false, alert: 0 } as const
  const loud = { type: 'numeric', urgent: true, alert: 5 } as const

  it.each([
    [{ kind: 'page', ...alpha }, [0x00220]],
    [{ kind: 'page', ...loud, opid: 0x80a }, [0b0000_00001_1_0_0_01_1_101, 0x80a << 5]],
    [{ kind: 'part', ...alpha, remainingBits: 10_000 }, [0b0000_00001_0_1_001_0000, 0x22710]],
    [
      { kind: 'part', ...alpha, remainingBits: 10_000, opid: 1 },
      [0b0000_00001_1_1_001_0000, 0b1_10_001, 0b0011100010000_00000],
    ],
    [
      { kind: 'part', ...loud, remainingBits: 4, characterSet: 5 },
      [0b0000_00001_0_1_101_1101, 0x10004, 5 << 13],
    ],
    [
      { kind: 'page', ...loud, characterSet: 5 },
      [0b0000_00001_0_1_100_0010, 0b1_101_00101_01 << 7],
    ],
    [{ kind: 'pointer', pointer: 9 }, [0b0000_00001_0_1_111_1001]],
    [{ kind: 'latest-number' }, [0b0000_00001_0_1_100_0001]],
    [{ kind: 'other', ait: 3, ain: 2 }, [0b0000_00001_0_1_011_0010]],
  ] as const)('is written and read: %j', (content, rest) => {
    const words = [0x318e4, ...rest]
    expect(encodeHeader({ ...to, ...content })).toEqual(words)
    expect(decodeHeader(words)).toEqual({ ...to, ...content })
    expect(headerWordCount(words[1])).toBe(words.length)
  })
})

describe('data', () => {
  it.each([
    ['numeric', '1234', '048D2'],
    ['numeric', '12345', '048D1 1BBBB'],
    ['alpha', 'A', '20912'],
    ['alpha', 'Hello', '2465D 26CDE 11224'],
    ['transparent', 'A5', '29600'],
    ['transparent', 'bits:100', '24000'],
  ] as const)('packs %s "%s"', (type, text, words) => {
    const units = data.textToUnits(type, text)
    expect(data.packUnits(type, units)).toEqual(hex(words))
    expect(data.unitsToText(type, data.unpackUnits(type, hex(words)))).toBe(text)
  })

  it.each(data.MESSAGE_TYPES)('counts the words of %s data', (type) => {
    for (const count of upTo(40)) {
      expect(data.packUnits(type, Array(count).fill(1))).toHaveLength(
        data.dataWordCount(type, count),
      )
    }
  })

  it('has a character set that is not ASCII', () => {
    expect(new Set(ALPHA_CHARACTERS).size).toBe(128)
    expect(data.textToUnits('alpha', '@$¤ÄßçÇàu\u0308')).toEqual(hex('0 2 24 5B 1E 9 9 7F 7E'))
  })

  it('names characters without a code', () => {
    expect(() => data.textToUnits('alpha', 'a[b[😀\x11')).toThrow('for "[", "😀", U+0011')
    expect(() => data.textToUnits('numeric', '12+')).toThrow('"+"')
    expect(() => data.textToUnits('transparent', 'bits:012')).toThrow('"2"')
  })
})
