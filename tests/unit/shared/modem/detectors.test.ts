import { describe, expect, test } from 'vitest'
import { ERMES_MODE } from '@shared/systems/ermes/constants'
import { SeededRandom } from '@shared/dsp/random'
import { CordicLoop, designCordic } from '@shared/modem/fsk/detectors/cordic-loop'
import { createDetector, detectLevels } from '@shared/modem/fsk/detectors/detectors'
import { DETECTOR_NAMES, detectorSettingsSchema } from '@shared/modem/fsk/detectors/settings'
import { bitDistance } from '@shared/systems/ermes/protocol/code'
import { LEVEL_BITS } from '@shared/systems/ermes/protocol/symbols'
import { modulate } from '@shared/modem/fsk/modulator'

const settingsOf = (changes = {}) => detectorSettingsSchema.parse(changes)

function bitErrorRate(settings: object, ebN0Db: number, symbolCount: number) {
  const random = new SeededRandom(1)
  const sent = new Uint8Array(symbolCount).map(() => random.integer(4))
  const sigma = Math.sqrt(50_000 / 6250 / 2 / 10 ** (ebN0Db / 10))
  // Negated, so that the carrier's phase is not the modulator's.
  const iq = modulate(sent, { kind: 'iq', rateHz: 50_000 }, ERMES_MODE).map(
    (value) => 0.01 * (sigma * random.gaussian() - value),
  )
  const detector = createDetector(settingsOf(settings))
  const heard = detectLevels(detector, iq, { firstSample: 0, symbolCount })
  const errors = sent.reduce(
    (sum, level, n) => sum + bitDistance(LEVEL_BITS[level], LEVEL_BITS[heard[n]]),
    0,
  )
  return errors / (2 * symbolCount)
}

describe('detectors', () => {
  test.each(DETECTOR_NAMES)('%s makes no error on a clean signal', (detector) => {
    expect(bitErrorRate({ detector }, 60, 2000)).toBe(0)
  })

  test.each([
    ['matched', 7.8],
    ['dpll', 13.7],
    ['cordic', 14],
    ['discriminator', 14.6],
  ])('%s errs in under one bit in a thousand at %f dB', (detector, ebN0Db) => {
    expect(bitErrorRate({ detector }, ebN0Db, 25_000)).toBeLessThan(1e-3)
  })

  test('matched is coherent: at 4 dB theory gives 1.6 % with the phase and 4.7 % without', () => {
    const rate = bitErrorRate({}, 4, 20_000)
    expect(rate).toBeGreaterThan(0.014)
    expect(rate).toBeLessThan(0.024)
  })

  test('too few CORDIC steps or converter bits cost errors', () => {
    const rate = (changes: object) => bitErrorRate({ detector: 'cordic', ...changes }, 12, 8000)
    expect(rate({ iterations: 1 })).toBeGreaterThan(2 * rate({}))
    expect(rate({ converterBits: 2 })).toBeGreaterThan(1.5 * rate({}))
  })
})

describe('the CORDIC loop', () => {
  test('needs no multiplier: the default K is one shift', () => {
    const design = designCordic(settingsOf())
    expect(design.gainShifts).toEqual([1])
    expect(design.loopGain).toBeCloseTo(1.5, 2)
    expect(design.angles).toEqual([512, 302, 160, 81, 41, 20, 10, 5])
  })

  test('turns by minus its phase and stretches by 1.6468, all round the circle', () => {
    const loop = new CordicLoop(designCordic(settingsOf({ wordBits: 20, iterations: 16 })))
    const length = 100 * 2 ** loop.design.inputShift * 1.6468
    for (loop.phase = -(2 ** 19); loop.phase < 2 ** 19; loop.phase += 2 ** 14) {
      const angle = (-2 * Math.PI * loop.phase) / 2 ** 20
      const { x, y } = loop.trace(100, 0).at(-1)!
      expect(x / length).toBeCloseTo(Math.cos(angle), 3)
      expect(y / length).toBeCloseTo(Math.sin(angle), 3)
    }
  })

  test.each([{}, { wordBits: 6, iterations: 20 }, { wordBits: 24, iterations: 1, loopGain: 2.5 }])(
    'keeps every register within its width on full-scale input: %o',
    (changes) => {
      const loop = new CordicLoop(designCordic(settingsOf(changes)))
      const { wordBits, frequencyBits, outputBits } = loop.design
      const fits = (value: number, bits: number) => value >> (bits - 1) === value >> 31
      const random = new SeededRandom(2)
      const corner = () => (random.integer(2) ? 127 : -128)
      for (let n = 0; n < 500; n++) {
        const [i, q] = [corner(), corner()]
        const steps = loop.trace(i, q)
        const registers = steps.flatMap(({ x, y, angle }) => [x, y, angle])
        expect(registers.every((value) => fits(value, wordBits))).toBe(true)
        expect(fits(loop.step(i, q), outputBits) && fits(loop.frequency, frequencyBits)).toBe(true)
        expect(loop.phaseError).toBe(steps.at(-1)!.y)
      }
    },
  )
})
