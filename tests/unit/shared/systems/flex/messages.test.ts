// Frames made word by word, as other encoders and a bad channel would give them.
import { SeededRandom } from '@shared/dsp/random'
import { modulate } from '@shared/modem/fsk/modulator'
import { addressWords, FIRST_GROUP_CAPCODE } from '@shared/systems/flex/protocol/capcode'
import { blockStartSeconds } from '@shared/systems/flex/protocol/frame'
import { clockWords } from '@shared/systems/flex/protocol/information'
import {
  BINARY_HEADER,
  ETX,
  fragmentCheck,
  numericCheck,
  signatureOf,
} from '@shared/systems/flex/protocol/message'
import { FASTEST_MODE, MODES, type ModeName } from '@shared/systems/flex/protocol/modes'
import type { FlexPage } from '@shared/systems/flex/receiver/page'
import { frameSymbols } from '@shared/systems/flex/transmitter/frame-builder'
import {
  alphaCall,
  buildPhase,
  joinGroupCall,
  numericCall,
  toneCall,
  type Call,
} from '@shared/systems/flex/transmitter/phase-builder'
import { withChecksum } from '@shared/systems/flex/protocol/words'
import { describe, expect, test } from 'vitest'
import { decodePages } from '../../../../support/page-trials'

const FORMAT = { kind: 'audio', rateHz: 22_050 } as const
const WHOLE = { fragment: 3, continued: 0, number: 5 }

const codes = (text: string) => Array.from(text, (character) => character.charCodeAt(0))
const signed = (text: string, whole = text) => [signatureOf(codes(whole)), ...codes(text)]
const text = (capcode: number, words: string) => alphaCall(capcode, signed(words), WHOLE)
const phase = (calls: Call[], further: number[] = []) =>
  buildPhase(calls, { further, collapse: 0, carryOn: 0 }).words

/** Frames 10, 11… from the words of their phases. */
function audioOf(frames: number[][][], modes: ModeName[] = []): Float32Array {
  const symbols = frames.flatMap((used, at) => {
    const mode = MODES[modes[at] ?? '1600/2']
    return frameSymbols({
      mode,
      index: 10 + at,
      phases: mode.phases.map((_, place) => used[place] ?? phase([])),
    })
  })
  return modulate(symbols, FORMAT, FASTEST_MODE).map((value) => 0.5 * value)
}

const decode = (audio: Float32Array) =>
  decodePages<FlexPage>(audio, { format: FORMAT, system: 'flex' }).pages
const read = (...frames: Call[][]) => decode(audioOf(frames.map((calls) => [phase(calls)])))

describe('kinds of message', () => {
  test('short messages have three digits, or eight with a long capcode', () => {
    const vector = 0x20 | (0x321 << 9)
    const calls = [77, 123456789].map((capcode) => ({
      address: addressWords(capcode),
      vector,
      message: [],
    }))
    expect(decode(audioOf([[phase(calls).with(-1, 0x87654)]]))).toMatchObject([
      { recipient: '77', type: 'numeric', text: '123', damaged: false },
      { recipient: '123456789', type: 'numeric', text: '12345678', damaged: false },
    ])
  })

  test('a numbered numeric message begins after its number', () => {
    const message = [(0x42 << 10) | (9 << 2)]
    const check = numericCheck(message)
    message[0] |= check >> 4
    const call = { address: addressWords(8), vector: 0x70 | ((check & 15) << 17), message }
    expect(read([call])).toMatchObject([{ type: 'numeric', text: '24', damaged: false }])
  })

  test('binary data is given in hex', () => {
    const message = [3 << 13, 0, 0x0edcba]
    message[0] |= fragmentCheck(message, BINARY_HEADER)
    const call = { address: addressWords(8), vector: 0x60 | (3 << 14), message }
    expect(read([call])).toMatchObject([{ type: 'transparent', text: 'ABCDE', damaged: false }])
  })

  test('addresses without a vector are tone pages', () => {
    const { message } = text(1, 'Hi')
    const vector = withChecksum(0x50 | (5 << 7) | (message.length << 14))
    const words = [withChecksum(4 << 10), ...[1, 2, 3].flatMap(addressWords), vector, ...message]
    const pages = decode(audioOf([[words]]))
    expect(pages.map(({ recipient, type }) => `${recipient} ${type}`)).toEqual([
      '1 alpha',
      '2 tone',
      '3 tone',
    ])
  })

  test("pages carry the network's date and time", () => {
    const clock = clockWords(Date.UTC(2031, 4, 6, 23, 58, 16))
    const pages = decode(audioOf([[phase([], clock)], [phase([toneCall(5)])]]))
    expect(pages).toMatchObject([{ networkTime: '2031-05-06 23:58:15', cycle: 0, frame: 11 }])
  })
})

describe('checks', () => {
  test('a signature may count the fill or not, but must be right', () => {
    const withFill = [signatureOf([...codes('abc'), ETX, ETX]), ...codes('abc')]
    const calls = [signed('abc'), withFill, signed('abc', 'abd')].map((places) =>
      alphaCall(9, places, WHOLE),
    )
    expect(read(calls).map(({ damaged }) => damaged)).toEqual([false, false, true])
  })

  test('a valid but wrong codeword fails the checksum of its message alone', () => {
    const [alpha, numeric] = [text(1, 'Hello'), numericCall(2, [1, 2, 3, 4, 5])]
    // Swapped characters keep the signature.
    alpha.message[2] = text(1, 'Heoll').message[2]
    numeric.message[0] ^= 1 << 7
    expect(read([alpha, numeric, text(3, 'Fine')]).map(({ damaged }) => damaged)).toEqual([
      true,
      true,
      false,
    ])
  })

  test('addresses without a vector count only in a block that has lost no word', () => {
    const bare = [withChecksum(3 << 10), ...addressWords(7), ...addressWords(8)]
    const audio = audioOf([[bare, phase([text(1, 'Hello')])]], ['3200/2'])
    expect(
      decode(audio)
        .map(({ recipient }) => recipient)
        .sort(),
    ).toEqual(['1', '7', '8'])
    // Turns over four bits of word 7 of phase C.
    for (const bit of [3, 9, 17, 22]) {
      const [from, to] = [0, 1].map((edge) =>
        Math.round(FORMAT.rateHz * (blockStartSeconds(0) + (2 * (8 * bit + 7) + 1 + edge) / 3200)),
      )
      for (let at = from; at < to; at++) audio[at] = -audio[at]
    }
    expect(decode(audio)).toMatchObject([{ recipient: '1', damaged: false }])
  })

  test('a vector that points outside the frame gives no page', () => {
    const words = phase([text(1, 'Hello'), text(2, 'Fine')])
    words[3] = withChecksum(0x50 | (80 << 7) | (20 << 14))
    expect(decode(audioOf([[words]]))).toMatchObject([{ recipient: '2' }])
  })
})

describe('fragments', () => {
  const whole = 'one two three four'
  const part = (fragment: number, places: number[], continued = 1, number = 5) =>
    alphaCall(4, places, { fragment, continued, number })
  const first = part(3, signed('one two ', whole))
  const [second, last] = [part(0, codes('three ')), part(1, codes('four'), 0)]

  test('are joined over empty frames and changes of mode, by their number', () => {
    const other = part(3, signed('aside'), 0, 6)
    const frames = [[first], [other], [], [second], [last]].map((calls) => [phase(calls)])
    const pages = decode(audioOf(frames, ['6400/4', '1600/2', '3200/4', '3200/2', '6400/4']))
    expect(pages.find(({ number }) => number === 5)).toMatchObject({
      text: whole,
      damaged: false,
      fragments: 3,
      frame: 14,
    })
    expect(pages).toHaveLength(2)
  })

  test.each([
    ['the first', [[second], [last]], 'three four'],
    ['a middle one', [[first], [last]], 'one two four'],
    ['the last', [[first], [second]], 'one two three '],
  ])('give a damaged page without %s', (_, frames, rest) => {
    expect(read(...frames)).toMatchObject([{ text: rest, damaged: true }])
  })
})

describe('a group call', () => {
  const join = (capcode: number, frame: number) => joinGroupCall(capcode, { frame, slot: 2 })
  const toGroup = text(FIRST_GROUP_CAPCODE + 2, 'All of you')
  const recipients = (pages: FlexPage[]) => pages.map(({ recipient }) => recipient)

  test('gives each member once, and then frees its slot', () => {
    const pages = read([join(1, 12), join(123456789, 12)], [join(1, 12)], [toGroup], [toGroup])
    expect(recipients(pages)).toEqual(['123456789', '1', '2029570'])
    expect(pages[0]).toMatchObject({ group: '2029570', text: 'All of you', frame: 12 })
  })

  test('is not heard by those who were told another frame', () => {
    expect(recipients(read([join(1, 11), join(2, 12)], [], [toGroup]))).toEqual(['2'])
  })

  test('reaches members in a phase that has no copy of the text', () => {
    const frames = [[phase([join(1, 11)]), phase([join(2, 11)])], [phase([toGroup])]]
    expect(recipients(decode(audioOf(frames, ['3200/2', '3200/2'])))).toEqual(['1', '2'])
  })
})

describe('a transmitter that stops early', () => {
  function stoppedAt(seconds: number, calls: Call[], seed: number): FlexPage[] {
    const random = new SeededRandom(seed)
    const audio = audioOf([[phase(calls)], []])
    return decode(
      audio.map((value, at) => (at < seconds * FORMAT.rateHz ? value : 0.4 * random.gaussian())),
    )
  }

  test.each([1, 2, 3])('gives no pages from the noise where addresses were due (%i)', (seed) => {
    const calls = Array.from({ length: 40 }, (_, at) => toneCall(100 + at))
    expect(stoppedAt(blockStartSeconds(8), calls, seed)).toEqual([])
  })

  test('gives what was sent before, and the start of a text that it cut', () => {
    const pages = stoppedAt(blockStartSeconds(16), [text(1, 'Whole'), text(2, 'abc'.repeat(40))], 4)
    expect(pages).toMatchObject([
      { text: 'Whole', damaged: false },
      { text: 'abc'.repeat(7).slice(0, -1), damaged: true },
    ])
  })
})
