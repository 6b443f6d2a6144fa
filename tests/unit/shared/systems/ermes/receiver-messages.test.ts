import { describe, expect, test } from 'vitest'
import { SeededRandom } from '@shared/dsp/random'
import { initialAddressOf } from '@shared/systems/ermes/address'
import { MESSAGE_DELIMITER } from '@shared/systems/ermes/constants'
import { ERMES_CODE, encodeWord } from '@shared/systems/ermes/protocol/code'
import { packUnits, textToUnits, UNIT_BITS } from '@shared/systems/ermes/protocol/data'
import { PageAssembler } from '@shared/systems/ermes/receiver/messages/page-assembler'
import { SoftWord } from '@shared/modem/fsk/soft-word'
import { encodeMessage } from '@shared/systems/ermes/transmitter/batch-builder'
import { CARRIER_OFF } from '@shared/modem/fsk/modulator'
import {
  AUDIO,
  batchOf,
  essence,
  IQ,
  messageOf,
  receive,
  signalOf,
} from '../../../../support/ermes-reception'

const ADDRESS = 3247680
const hello = { address: ADDRESS, type: 'alpha', text: 'Hello', number: 1 } as const
const hear = (symbols: number[]) => receive(signalOf(symbols, AUDIO), AUDIO)
const dataOf = (type, text) => packUnits(type, textToUnits(type, text))
const plain = { urgent: false, alert: 0 }

/** A batch with the given words after its first delimiter. */
const carrying = (index: number, addresses: number[], words: number[]) =>
  batchOf(index, [], {
    initialAddresses: addresses.map(initialAddressOf),
    messageWords: [MESSAGE_DELIMITER, ...words],
  })

describe('a soft word', () => {
  const sent = encodeWord(0x318e4)
  const ratios = (certainty: (bit: number) => number) =>
    Float32Array.from(
      { length: 30 },
      (_, bit) => ((sent >> (29 - bit)) & 1 ? 1 : -1) * certainty(bit),
    )

  test('mends five weak bits, where hard decoding stops at two', () => {
    const word = new SoftWord(
      ERMES_CODE,
      ratios((bit) => (bit % 6 === 0 ? -0.5 : 9)),
    )
    expect(word.codeword).toBe(sent)
    expect(word.errorProbability).toBeLessThan(0.001)
  })

  test('does not trust three clear errors, nor bits that say nothing', () => {
    expect(
      new SoftWord(
        ERMES_CODE,
        ratios((bit) => (bit < 3 ? -12 : 12)),
      ).errorProbability,
    ).toBeGreaterThan(0.9)
    expect(
      new SoftWord(
        ERMES_CODE,
        ratios(() => 0.1),
      ).errorProbability,
    ).toBeGreaterThan(0.9)
  })

  test('is wrong as often as its doubt says', () => {
    const random = new SeededRandom(1)
    const words = Array.from(
      { length: 3000 },
      () =>
        new SoftWord(
          ERMES_CODE,
          ratios(() => 3 + Math.sqrt(6) * random.gaussian()),
        ),
    )
    const expected = words.reduce((sum, word) => sum + word.errorProbability, 0)
    const wrong = words.filter((word) => word.codeword !== sent).length
    expect(wrong).toBeGreaterThan(200)
    expect(wrong / expected).toBeCloseTo(1, 0.7)
  })
})

describe('messages', () => {
  test('a page carries its flags, its network and a visitor its home', () => {
    const header = {
      kind: 'page',
      address: ADDRESS,
      number: 9,
      type: 'numeric',
      urgent: true,
      alert: 5,
      opid: 0x0a23,
    } as const
    const [page] = hear(carrying(0, [ADDRESS], encodeMessage(header, dataOf('numeric', '0 49/U'))))
    expect(page).toMatchObject({
      text: '0 49/U',
      recipient: '2-68-3:3247680',
      homeNetwork: '2-68-3',
      network: '2-1-2',
      batch: 'A',
      urgent: true,
      alert: 5,
      damaged: false,
      doubtful: [],
    })
    expect(JSON.parse(JSON.stringify(page))).toStrictEqual(page)
  })

  test.each([1, 2, 3, 5])('a message may run on after any word: here its word %i', (kept) => {
    const words = messageOf(hello)
    const filler = new Array(144 - kept).fill(MESSAGE_DELIMITER)
    const first = batchOf(0, [hello], { messageWords: [...filler, ...words.slice(0, kept)] })
    const second = batchOf(1, [], { messageWords: words.slice(kept) })
    expect(hear([...first, ...second]).map(essence)).toEqual([hello])
  })

  test('a message whose rest never comes is marked damaged', () => {
    const words = messageOf({ ...hello, text: 'y'.repeat(500) })
    const heard = hear(carrying(0, [ADDRESS], words.slice(0, 143)))
    expect(heard).toMatchObject([{ text: 'y'.repeat(362), damaged: true }])
  })

  test('a lost codeblock marks just its characters, and the next page is whole', () => {
    const pages = [
      { ...hello, text: 'z'.repeat(70) },
      { ...hello, number: 2 },
    ]
    const symbols = batchOf(0, pages).fill(CARRIER_OFF, 15 * 19, 15 * 28)
    const [hit, next] = receive(signalOf(symbols, IQ, { ebN0Db: 15 }), IQ)
    expect(hit.damaged).toBe(true)
    expect(hit.doubtful).toEqual(Array.from({ length: 24 }, (_, n) => 15 + n))
    expect(hit.text.slice(0, 15) + hit.text.slice(39)).toBe('z'.repeat(46))
    expect(next).toMatchObject({ ...pages[1], damaged: false })
  })

  test('codewords as filler, and a header that no address announced, give no page', () => {
    const stranger = messageOf({ ...hello, address: 160 })
    const messageWords = [...stranger, ...stranger, ...messageOf(hello)]
    expect(hear(batchOf(0, [hello], { messageWords })).map(essence)).toEqual([hello])
  })

  test('a header is taken if its address was sent before listening began', () => {
    expect(hear(carrying(1, [], messageOf(hello))).map(essence)).toEqual([hello])
  })

  test('a group text becomes a page for each member', () => {
    const pointer = (address, number) =>
      encodeMessage({ kind: 'pointer', pointer: 3, address, number })
    const heard = hear([
      ...carrying(0, [ADDRESS], pointer(ADDRESS, 7)),
      ...carrying(1, [17], pointer(17, 8)),
      ...carrying(2, [0x3ffff0], messageOf({ ...hello, address: 0x3ffff3, number: 0 })),
    ])
    const group = { pointer: 3, members: [ADDRESS, 17] }
    expect(heard).toMatchObject([
      { ...hello, number: 7, group },
      { ...hello, address: 17, number: 8, group },
    ])
  })

  describe('a long message', () => {
    const partsOf = (type, texts: string[]) =>
      texts.map((text, index) => {
        const remainingBits = texts.slice(index).join('').length * UNIT_BITS[type]
        const header = {
          kind: 'part',
          address: ADDRESS,
          number: 4,
          type,
          remainingBits,
          ...plain,
        } as const
        return encodeMessage(header, dataOf(type, text))
      })

    test.each([
      ['alpha', ['One, ', 'two, ', 'three']],
      ['numeric', ['12 ', '34567', '8']],
    ])('is joined from its %s parts', (type, texts) => {
      const heard = hear(
        partsOf(type, texts).flatMap((words, index) =>
          carrying(index, index ? [] : [ADDRESS], words),
        ),
      )
      expect(heard).toMatchObject([{ text: texts.join(''), damaged: false, parts: { count: 3 } }])
    })

    test('waits for a pager that saves its battery, and no longer than that could take', () => {
      // At level 5, initial address 16 listens in minutes 16 and 48.
      const header = { kind: 'part', address: 16 * 16, type: 'alpha', remainingBits: 14 }
      const waitedMinutes = (cycle: number) => {
        const pages = []
        const assembler = new PageAssembler((page) => pages.push(page))
        const times = { startSeconds: 0, endSeconds: 0 }
        assembler.add({ header, batch: { si2: { cycle } }, units: [65], ...times }, -Infinity)
        let minutes = 0
        while (pages.length === 0) assembler.expire(60 * ++minutes)
        expect(pages[0].errorProbability).toBe(1)
        return minutes
      }
      expect([16, 48, 20, 17].map(waitedMinutes)).toEqual([32 + 3, 28 + 3, 4 + 3, 1 + 3])
    })

    test.each([1, 2])('is damaged without its part %i', (lost) => {
      const parts = partsOf('alpha', ['a', 'b', 'c']).filter((_, index) => index !== lost)
      expect(hear(carrying(0, [ADDRESS], parts.flat()))).toMatchObject([{ damaged: true }])
    })
  })
})
