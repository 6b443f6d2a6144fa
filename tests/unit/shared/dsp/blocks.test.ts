import { Biquad } from '@shared/dsp/biquad'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { valueOfRank } from '@shared/dsp/median'
import { Mixer } from '@shared/dsp/mixer'
import { SeededRandom } from '@shared/dsp/random'
import { SpectrumAnalyser } from '@shared/dsp/spectrum-analyser'
import { expect, test } from 'vitest'
import {
  complexTone,
  concat,
  cutAtRandom,
  largestDifference,
  realTone,
} from '../../../support/signals'

test('the mixer moves a tone, continuously across blocks', () => {
  const mixer = new Mixer(44_100, -3000)
  const blocks = cutAtRandom(complexTone(1000, 44_100, 50_000), 2, 1)
  const output = concat(blocks.map((block) => mixer.process(block).slice()))
  expect(largestDifference(output, complexTone(-2000, 44_100, 50_000))).toBeLessThan(1e-6)
})

test('the discriminator reads hertz at any level', () => {
  const output = new FmDiscriminator(50_000).process(complexTone(-4687.5, 50_000, 100, 0.01))
  expect(output[0]).toBeCloseTo(0)
  expect(output[50]).toBeCloseTo(-4687.5, 1)
})

test.each([
  ['audio', realTone, 1500],
  ['iq', complexTone, -1500],
] as const)('a half-scale %s tone reads −6 dB at its frequency', (kind, tone, frequencyHz) => {
  const analyser = new SpectrumAnalyser({ kind, rateHz: 48_000 }, 1024)
  analyser.add(tone(frequencyHz, 48_000, 4096, 0.5))
  const { firstHz, binHz, levelsDb } = analyser.take()
  const peakDb = Math.max(...levelsDb)
  expect(peakDb).toBeCloseTo(-6.02, 1)
  expect(firstHz + binHz * levelsDb.indexOf(peakDb)).toBe(frequencyHz)
})

test.each([
  ['low-pass', undefined, Math.SQRT1_2],
  ['high-pass', undefined, Math.SQRT1_2],
  ['low-pass', 1.4, 1.4],
  ['high-pass', 0.5, 0.5],
] as const)('a %s with Q %s has the analogue gain at its corner', (type, q, gain) => {
  const signal = realTone(100, 48_000, 48_000)
  new Biquad({ type, rateHz: 48_000, cornerHz: 100, q }).processInPlace(signal)
  expect(Math.max(...signal.subarray(-1000))).toBeCloseTo(gain, 3)
})

test('Gaussian numbers have the right variance and tails', () => {
  const random = new SeededRandom(1)
  const values = Array.from({ length: 400_000 }, () => random.gaussian())
  expect(values.reduce((sum, value) => sum + value ** 2, 0) / values.length).toBeCloseTo(1, 2)
  expect(values.filter((value) => value > 3).length / values.length).toBeCloseTo(0.00135, 3)
})

test('seeds pick repeatable, separate streams', () => {
  const first = (...seeds: number[]) => new SeededRandom(...seeds).uint32()
  expect(first(1, 2)).toBe(first(1, 2))
  expect(new Set([first(1, 2), first(2, 1), first(1), first(1, 0), first(0)]).size).toBe(5)
})

test('two filter sections in one pass give what one after the other does', () => {
  const sections = () =>
    [0.54, 1.31].map((q) => new Biquad({ type: 'high-pass', rateHz: 3200, cornerHz: 230, q }))
  const random = new SeededRandom(1)
  const wanted = new Float32Array(2000).map(() => random.gaussian())
  const blocks = cutAtRandom(wanted, 1, 1, 300).map((block) => block.slice())
  for (const section of sections()) section.processInPlace(wanted)
  const [first, second] = sections()
  for (const block of blocks) first.processInPlaceWith(second, block)
  expect(largestDifference(concat(blocks), wanted)).toBeLessThan(1e-5)
})

test('selection finds what a sort would, also among equal values', () => {
  const random = new SeededRandom(1)
  for (let length = 1; length < 100; length++) {
    const values = new Float32Array(length).map(() => random.integer(length % 2 ? 5 : 1000))
    const rank = random.integer(length)
    expect(valueOfRank(values.slice(), rank)).toBe(values.toSorted()[rank])
  }
})
