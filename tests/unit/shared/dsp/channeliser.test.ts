import { describe, expect, it } from 'vitest'
import { Channeliser } from '@shared/dsp/channeliser'
import { SeededRandom } from '@shared/dsp/random'
import { complexTone, concat, cutAtRandom, largestDifference } from '../../../support/signals'

const raster = (firstHz: number, count: number) =>
  Array.from({ length: count }, (_, index) => firstHz + 25_000 * index)

function run(options, blocks: Float32Array[]) {
  const channeliser = new Channeliser(options)
  const copy = (outputs: Float32Array[]) => outputs.map((output) => output.slice())
  const results = blocks.map((block) => copy(channeliser.process(block)))
  results.push(copy(channeliser.finish()))
  return options.offsetsHz.map((_, channel) => concat(results.map((each) => each[channel])))
}

const CASES = [
  { inputRateHz: 2_400_000, offsetsHz: raster(-187_500, 16) },
  { inputRateHz: 2_048_000, offsetsHz: raster(301_234.5, 16) },
  { inputRateHz: 10_000_000, offsetsHz: raster(-4_000_000, 16) },
  { inputRateHz: 1_234_567, offsetsHz: [60_000, -40_000, 10_000] },
  { inputRateHz: 400_000, offsetsHz: raster(-187_500, 16) },
  { inputRateHz: 250_000, offsetsHz: raster(-110_000, 10) },
  { inputRateHz: 100_000, offsetsHz: raster(-25_000, 3) },
  { inputRateHz: 192_000, offsetsHz: [-7000] },
]

describe.each(CASES)('the channeliser at $inputRateHz S/s', (options) => {
  const { inputRateHz, offsetsHz } = options
  const frames = Math.floor(inputRateHz * 0.004)
  const steady = (signal: Float32Array) => signal.subarray(80, 320)
  const hear = (toneHz: number) => run(options, [complexTone(toneHz, inputRateHz, frames)])
  const peak = (signal: Float32Array) => Math.max(...steady(signal).map(Math.abs))

  it('passes ±9 kHz of each channel with its level and time, and to no other', () => {
    offsetsHz.forEach((offsetHz, channel) => {
      for (const toneHz of [-9000, 1234, 9000]) {
        const outputs = hear(offsetHz + toneHz)
        const wanted = complexTone(toneHz, 50_000, 200)
        expect(outputs[channel]).toHaveLength(wanted.length)
        expect(largestDifference(steady(outputs[channel]), steady(wanted))).toBeLessThan(0.003)
        expect(Math.max(...outputs.toSpliced(channel, 1).map(peak))).toBeLessThan(0.001)
      }
    })
  })

  it('rejects everything else by 57 dB', () => {
    const random = new SeededRandom(inputRateHz)
    for (let trial = 0; trial < 40; trial++) {
      const toneHz = (random.uniform() - 0.5) * inputRateHz
      hear(toneHz).forEach((output, channel) => {
        const apartHz = Math.abs(toneHz - offsetsHz[channel])
        const isFar = Math.min(apartHz, inputRateHz - apartHz) >= 16_000
        if (isFar) expect(peak(output), `${toneHz} Hz`).toBeLessThan(0.0014)
      })
    }
  })

  it('gives the same output however the input is cut', () => {
    const random = new SeededRandom(1)
    const noise = Float32Array.from({ length: 80_000 }, () => random.gaussian())
    const whole = concat(run(options, [noise]))
    for (const mostFrames of [20, 3000]) {
      const cut = concat(run(options, cutAtRandom(noise, 2, 1, mostFrames)))
      expect([cut.length, largestDifference(cut, whole)]).toEqual([whole.length, 0])
    }
  })
})

describe('the channeliser', () => {
  it('gets over samples that are not numbers', () => {
    const signal = complexTone(12_500, 2_400_000, 24_000)
    const [clean] = run({ inputRateHz: 2_400_000, offsetsHz: [12_500] }, [signal])
    signal.set([NaN, Infinity, -Infinity], 9000)
    const [output] = run({ inputRateHz: 2_400_000, offsetsHz: [12_500] }, [signal])
    expect(output.every(Number.isFinite)).toBe(true)
    expect(output.subarray(300)).toEqual(clean.subarray(300))
  })

  it.each([
    [[], 'at least one'],
    [[0, 12_500], 'not on one raster'],
    [[150_000], 'lies outside'],
    [[NaN], 'lies outside'],
  ])('refuses the offsets %j', (offsetsHz, cause) => {
    expect(() => new Channeliser({ inputRateHz: 250_000, offsetsHz })).toThrow(cause)
  })
})
