import { describe, expect, it } from 'vitest'
import { SeededRandom } from '@shared/dsp/random'
import { BCH_32_21 } from '@shared/modem/fsk/block-code'
import { SoftWord } from '@shared/modem/fsk/soft-word'

describe('BCH(31,21) with parity', () => {
  it.each([0x7cd215d8, 0x7a89c197, 0x89a668a5, 0xffffffff, 0])('has the codeword %i', (word) => {
    expect(BCH_32_21.encode(word >>> 11)).toBe(word)
    expect(BCH_32_21.decode(word ^ 0x80000001)).toEqual({
      information: word >>> 11,
      errorMask: 0x80000001,
    })
    expect(BCH_32_21.decode(word ^ 0x80000101)).toBeUndefined()
  })

  it('is wrong in soft decoding about as often as it says', () => {
    const random = new SeededRandom(1)
    let [wrong, expected] = [0, 0]
    for (let trial = 0; trial < 2000; trial++) {
      const word = BCH_32_21.encode(random.integer(2 ** 21))
      const ratios = new Float32Array(32).map(
        (_, at) => ((word >>> (31 - at)) & 1 ? 4 : -4) + Math.sqrt(8) * random.gaussian(),
      )
      const soft = new SoftWord(BCH_32_21, ratios)
      wrong += Number(soft.codeword !== word)
      expected += soft.errorProbability
    }
    expect(wrong).toBeGreaterThan(50)
    expect(wrong / expected).toBeCloseTo(1, 0.4)
  })
})
