// Signals that none of our transmitters made: written from their formulas, or recorded.
import { SeededRandom } from '@shared/dsp/random'
import type { SignalFormat } from '@shared/dsp/signal'
import { TuneChecker } from '@shared/features/tune/tune-check'
import { TuneMeter } from '@shared/features/tune/tune-meter'
import { tunedSystem } from '@shared/features/tune/tuned-system'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { lacksSamples, samplePath } from '../../../../support/needs'
import { cutAtRandom, realTone } from '../../../../support/signals'
import { reading } from '../../../../support/tune-bench'

const TURN = 2 * Math.PI
/** A few seconds of each recording. */
const FIRST_BYTES = 480_000
const iq = (rateHz: number): SignalFormat => ({ kind: 'iq', rateHz })

/** 1.2 s of a carrier with this envelope and frequency, both functions of time. */
function radio(rateHz: number, envelope, frequencyHz, noise = 0.002): Float32Array {
  const random = new SeededRandom(7)
  const samples = new Float32Array(2 * Math.round(1.2 * rateHz))
  for (let n = 0, phase = 1; n < samples.length / 2; n++) {
    phase += (TURN * frequencyHz(n / rateHz)) / rateHz
    samples[2 * n] = 0.1 * envelope(n / rateHz) * Math.cos(phase) + noise * random.gaussian()
    samples[2 * n + 1] = 0.1 * envelope(n / rateHz) * Math.sin(phase) + noise * random.gaussian()
  }
  return samples
}

function check(samples: Float32Array, options: ConstructorParameters<typeof TuneChecker>[0]) {
  const checker = new TuneChecker(options)
  checker.process(samples)
  const { measurement, system } = checker.finish()
  return { system, measurement, value: (id) => reading(measurement, id).value! }
}

describe('signals from formulas', () => {
  test.each([
    [12_000, 0],
    [44_100, 5000],
    [240_000, -75_000],
  ])('AM at %d S/s, %d Hz from the centre', (rateHz, channelOffsetHz) => {
    const envelope = (t) => 1 + 0.8 * Math.cos(TURN * 707.4 * t)
    const samples = radio(rateHz, envelope, () => channelOffsetHz - 123.4)
    const found = check(samples, { format: iq(rateHz), system: 'eurosignal', channelOffsetHz })
    expect(found.system.modulation).toBe('am')
    expect(found.value('depth')).toBeCloseTo(80, 0)
    expect(found.value('carrier')).toBeCloseTo(-123.4, 0)
    expect(found.value('pitch')).toBeCloseTo(0, 2)
    expect(found.value('bandwidth')).toBeCloseTo(2 * 0.7074, 0.7)
  })

  test.each([-7500, 7500])('FM %d Hz beside the channel, with a second harmonic', (sideHz) => {
    const frequencyHz = (t) =>
      sideHz + 250 + 3000 * Math.sin(TURN * 601 * t) + 120 * Math.sin(TURN * 1202 * t)
    const samples = radio(96_000, () => 1, frequencyHz)
    const found = check(samples, { format: iq(96_000), system: 'eurosignal' })
    expect(found.system.carrierOffsetHz).toBe(sideHz)
    expect(found.value('deviation')).toBeCloseTo(3010, -1.3)
    expect(found.value('carrier')).toBeCloseTo(250, 0)
    expect(found.value('distortion')).toBeCloseTo(4, 1)
  })

  test('unshaped four-level FSK with uneven levels and unknown data', () => {
    const random = new SeededRandom(3)
    const levelsHz = [-4400, -1700, 1700, 4400]
    const symbols = Array.from({ length: 4000 }, () => levelsHz[random.integer(4)])
    const frequencyHz = (t) => 20_000 - 70 + symbols[Math.floor(t * 3125.5)]
    const options = { format: iq(192_000), system: 'ermes', channelOffsetHz: 20_000 }
    const found = check(
      radio(192_000, () => 1, frequencyHz),
      options,
    )
    levelsHz.forEach((levelHz, level) => {
      expect(Math.abs(found.value(`level${level}`) - levelHz)).toBeLessThan(30)
    })
    expect(found.value('carrier')).toBeCloseTo(-70, -1)
    expect(found.value('symbolRate')).toBeCloseTo(160, -1)
    expect(reading(found.measurement, 'polarity').verdict).toBe('missing')
  })

  test('FM is not given a depth, nor a channel outside the input a reading', () => {
    const samples = radio(
      50_000,
      () => 1,
      (t) => 4000 * Math.sin(TURN * 800 * t),
    )
    for (const [channelOffsetHz, reason] of [
      [0, /not AM/],
      [24_000, /does not span/],
    ] as const) {
      const system = tunedSystem('eurosignal', {})
      const meter = new TuneMeter({ format: iq(50_000), system, channelOffsetHz })
      meter.process(samples)
      expect(reading(meter.measure(), 'depth').advice).toMatch(reason)
    }
  })

  test('audio gives a deviation only once calibrated, and never a carrier error', () => {
    const system = tunedSystem('eurosignal', { modulation: 'fm-below' })
    const meter = new TuneMeter({ format: { kind: 'audio', rateHz: 8000 }, system })
    meter.process(realTone(979.8, 8000, 9000, 0.25))
    const raw = meter.measure()
    expect(reading(raw, 'deviation').advice).toMatch(/until it is calibrated/)
    expect(raw.audioPeak).toBeCloseTo(0.25, 3)
    const calibrated = meter.measure({ fullScale: 16_000 })
    expect(reading(calibrated, 'deviation').value).toBeCloseTo(4000, -1)
    expect(reading(calibrated, 'carrier').advice).toMatch(/Audio cannot give this/)
  })

  test.each(['iq', 'audio'] as const)('silence, noise and NaN in %s give no reading', (kind) => {
    const random = new SeededRandom(5)
    const inputs = [() => 0, () => random.gaussian(), () => NaN].map((sample) =>
      Float32Array.from({ length: 60_000 }, sample),
    )
    for (const system of ['eurosignal', 'ermes']) {
      for (const samples of [...inputs, new Float32Array(0)]) {
        const { measurement } = check(samples, { format: { kind, rateHz: 48_000 }, system })
        expect(measurement.readings.filter(({ verdict }) => verdict !== 'missing')).toEqual([])
      }
    }
  })

  test('a few NaN and any cutting leave the check as it is', () => {
    const samples = radio(
      48_000,
      (t) => 1 + 0.5 * Math.cos(TURN * 400 * t),
      () => 40,
    )
    samples.fill(NaN, 50_000, 50_004)
    const options = { format: iq(48_000), system: 'eurosignal' }
    const checker = new TuneChecker(options)
    for (const block of cutAtRandom(samples, 2, 1)) checker.process(block)
    const whole = check(samples, options)
    expect(checker.finish().measurement.readings).toEqual(whole.measurement.readings)
    expect(whole.value('depth')).toBeCloseTo(50, 0)
  })
})

describe.skipIf(lacksSamples())('recordings', () => {
  function checkFile(name: string, system: string, iqRateHz = 50_000) {
    const bytes = readFileSync(samplePath(name))
    const isWav = name.endsWith('.wav')
    const start = isWav ? bytes.indexOf('data') + 8 : 0
    const data = new Uint8Array(bytes.subarray(start, start + FIRST_BYTES)).buffer
    const samples = Float32Array.from(new Int16Array(data), (value) => value / 32768)
    const format: SignalFormat = isWav
      ? { kind: 'audio', rateHz: bytes.readUInt32LE(24) }
      : iq(iqRateHz)
    return check(samples, { format, system })
  }

  test('a Eurosignal base station is in tune', () => {
    const { value } = checkFile('eurosignal.wav', 'eurosignal')
    expect(Math.abs(value('pitch'))).toBeLessThan(0.02)
    expect(value('distortion')).toBeLessThan(1)
    expect(Math.abs(value('balance'))).toBeLessThan(0.2)
  })

  test('clean ERMES audio has an open eye', () => {
    const { value, measurement } = checkFile('ermes-audio.wav', 'ermes')
    expect(value('spacing')).toBeCloseTo(33.3, 0)
    expect(value('eye')).toBeGreaterThan(90)
    expect(value('droop')).toBe(0)
    expect(reading(measurement, 'polarity')).toMatchObject({ value: 1, verdict: 'unjudged' })
  })

  test.each([
    ['commons-1200', 1200, 1],
    ['commons-2400', 2400, 1],
    ['radiolib-1100003', 1200, -1],
  ])('POCSAG off the air in %s has %d Bd and polarity %d', (name, rateHz, polarity) => {
    const { value, system } = checkFile(`pocsag/${name}.wav`, 'pocsag')
    expect([system.fsk!.mode.symbolRateHz, value('polarity')]).toEqual([rateHz, polarity])
  })

  test.each(['1600/2', '3200/2', '3200/4', '6400/4'])('FLEX %s is known as that', (name) => {
    const file = `flex/synthetic-${name.replace('/', '-')}.sigmf-data`
    const { value, system } = checkFile(file, 'flex', 48_000)
    expect(system.fsk!.mode.name).toBe(name)
    expect(Math.abs(value('deviation') / 4800 - 1)).toBeLessThan(0.03)
    expect(Math.abs(value('carrier') - 400)).toBeLessThan(30)
  })

  test('weak ERMES I/Q shows its carrier 600 Hz high and its clock 10 ppm fast', () => {
    const { value } = checkFile('ermes-iq.sigmf-data', 'ermes')
    expect(Math.abs(value('carrier') - 600)).toBeLessThan(5)
    expect(Math.abs(value('symbolRate') - 10)).toBeLessThan(2)
    expect(Math.abs(value('deviation') / 4687.5 - 1)).toBeLessThan(0.02)
    expect(value('polarity')).toBe(1)
  })
})
