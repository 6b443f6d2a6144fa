import { describe, expect, test } from 'vitest'
import { airSettingsSchema } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import { FmDiscriminator } from '@shared/dsp/fm-discriminator'
import { SeededRandom } from '@shared/dsp/random'
import { neighbourOf } from '@shared/paging/neighbour'
import { SYSTEMS } from '@shared/systems'
import { carrier, meanPower, phasorAt, powerDbAt, TONE_RATE_HZ } from '../../../support/carriers'

const QUIET = { snrDb: 100 }
const steadyNeighbour = { signalPower: 4, create: () => ({ render: (iq) => fillCarrier(iq) }) }
const fillCarrier = (iq: Float32Array) => iq.forEach((_, at) => (iq[at] = at % 2 ? 0 : 2))

function airOf(settings: object, options: object = {}) {
  return new SimulatedAir({
    format: { kind: 'iq', rateHz: TONE_RATE_HZ },
    settings: airSettingsSchema.parse(settings),
    reference: { signalPower: 1, bandwidthHz: 6250 },
    neighbour: steadyNeighbour,
    ...options,
  })
}

/** Ideal 4-FSK and its ideal non-coherent receiver, with no code of the product's. */
function symbolErrorRate(settings: object, kind: 'iq' | 'audio', symbolCount: number) {
  const width = kind === 'iq' ? 2 : 1
  const angle = (level: number, n: number) => (2 * Math.PI * (level + 1) * n) / 16
  const table = (wave) =>
    [0, 1, 2, 3].map((level) => [...Array(16).keys()].map((n) => wave(angle(level, n))))
  const [cos, sin] = [table(Math.cos), table(Math.sin)]
  const air = airOf(settings, {
    format: { kind, rateHz: TONE_RATE_HZ },
    reference: { signalPower: width / 2, bandwidthHz: 6250 },
  })
  const sent = cos.map((row, level) =>
    Float32Array.from(row.flatMap((value, n) => [value, sin[level][n]].slice(0, width))),
  )
  const random = new SeededRandom(5)
  let errors = 0
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const level = random.integer(4)
    const heard = air.process(sent[level])
    const energies = cos.map((_, tone) => {
      let [re, im] = [0, 0]
      for (let n = 0; n < 16; n++) {
        const [i, q] = [heard[width * n], width === 2 ? heard[2 * n + 1] : 0]
        re += i * cos[tone][n] + q * sin[tone][n]
        im += q * cos[tone][n] - i * sin[tone][n]
      }
      return re * re + im * im
    })
    if (energies[level] < Math.max(...energies)) errors++
  }
  return errors / symbolCount
}

describe('the noise', () => {
  // At 5 dB a tenth of a decibel changes the rate by 6 %, which is three deviations here.
  test.each(['iq', 'audio'] as const)('gives the errors of closed-form theory in %s', (kind) => {
    const energy = 2 * 10 ** 0.5
    const theory =
      1.5 * Math.exp(-energy / 2) - Math.exp((-2 * energy) / 3) + Math.exp(-0.75 * energy) / 4
    const ratio = symbolErrorRate({ snrDb: 5 }, kind, 60_000) / theory
    expect(Math.abs(ratio - 1)).toBeLessThan(0.05)
  })

  test('and fading give those of theory for a Rayleigh channel', () => {
    const energy = 2 * 10
    const theory = 3 / (2 + energy) - 3 / (3 + 2 * energy) + 1 / (4 + 3 * energy)
    const ratio = symbolErrorRate({ snrDb: 10, dopplerHz: 80 }, 'iq', 60_000) / theory
    expect(Math.abs(ratio - 1)).toBeLessThan(0.08)
  })
})

describe('the path', () => {
  test('moves the carrier, lets it drift, and turns it back after 2 kHz', () => {
    const air = airOf({ ...QUIET, carrierOffsetHz: -700, driftHzPerSecond: 1000 })
    const hertz = new FmDiscriminator(TONE_RATE_HZ).process(air.process(carrier(0, 3.1)))
    const at = (seconds: number) => hertz[seconds * TONE_RATE_HZ]
    expect([0.5, 2, 3].map((seconds) => Math.round(at(seconds) / 10) * 10)).toEqual([
      -200, 1300, 300,
    ])
  })

  test('a fast clock shortens the signal and raises its tones', () => {
    const heard = airOf({ ...QUIET, clockPpm: 10_000 }).process(carrier(1000, 1.01))
    expect(Math.abs(heard.length / 2 - TONE_RATE_HZ)).toBeLessThan(30)
    expect(powerDbAt(heard, 1010)).toBeCloseTo(0, 1)
  })

  test('fades through its mean level as often as the Doppler shift says', () => {
    const heard = airOf({ ...QUIET, dopplerHz: 100 }).process(carrier(0, 8))
    const isLow = (at: number) => Math.hypot(heard[at], heard[at + 1]) < 1
    let fades = 0
    for (let at = 20; at < heard.length; at += 20) fades += Number(isLow(at) && !isLow(at - 20))
    expect(meanPower(heard)).toBeCloseTo(1, 1)
    expect(fades / 8 / ((Math.sqrt(2 * Math.PI) * 100) / Math.E)).toBeCloseTo(1, 1)
  })

  test('simulcast adds a copy with its own level, offset and delay', () => {
    const second = { simulcastLevelDb: -6, simulcastOffsetHz: 500, simulcastDelayUs: 33 }
    const delayedPhase = (toneHz: number) => {
      const air = airOf({ ...QUIET, simulcast: true, ...second })
      const heard = air.process(carrier(toneHz, 0.2))
      expect(powerDbAt(heard, toneHz)).toBeCloseTo(0, 1)
      expect(powerDbAt(heard, toneHz + 500)).toBeCloseTo(-6, 1)
      const lagRad = 2 * Math.PI * toneHz * air.delaySeconds
      expect(Math.cos(phasorAt(heard, toneHz).angle + lagRad)).toBeCloseTo(1, 4)
      return phasorAt(heard, toneHz + 500).angle + lagRad
    }
    const turnedRad = delayedPhase(0) - delayedPhase(4000)
    expect(Math.sin(turnedRad)).toBeCloseTo(Math.sin(2 * Math.PI * 4000 * 33e-6), 2)
  })

  test('the neighbour has its level and place, and does not fold into the band', () => {
    const heard = (adjacentOffsetHz: number) =>
      airOf({ ...QUIET, adjacent: true, adjacentLevelDb: 30, adjacentOffsetHz })
        .process(new Float32Array(20_000))
        .subarray(400)
    expect(powerDbAt(heard(-20_000), -20_000)).toBeCloseTo(30, 1)
    expect(meanPower(heard(45_000))).toBeLessThan(1e-6)
  })

  test.each(SYSTEMS)('a $label transmitter can be the neighbour', (system) => {
    const neighbour = neighbourOf(
      system,
      system.transmitter.settingsSchema.parse({ modulation: 'fm-below' }),
    )
    const settings = { ...QUIET, adjacent: true, adjacentLevelDb: 10, adjacentOffsetHz: 5000 }
    const heard = airOf(settings, { neighbour }).process(new Float32Array(80_000))
    // A burst takes a moment to begin.
    expect(meanPower(heard.subarray(-20_000))).toBeCloseTo(10, 0)
  })

  test('AC coupling is 3 dB down at its corner, and takes out the carrier', () => {
    const through = (toneHz: number) =>
      powerDbAt(airOf({ ...QUIET, couplingHz: 200 }).process(carrier(toneHz, 1)), toneHz)
    expect(through(-200)).toBeCloseTo(-3, 1)
    expect(through(0)).toBeLessThan(-50)
  })

  test('with everything on, any cutting gives the same signal, and another seed does not', () => {
    const settings = {
      ...{ carrierOffsetHz: 300, driftHzPerSecond: 50, clockPpm: 80, dopplerHz: 20 },
      ...{ simulcast: true, adjacent: true, couplingHz: 30 },
      ...{ crystalPpm: 9, wowPercent: 1, clicksPerSecond: 300, birdie: true },
    }
    const input = carrier(1500, 0.1)
    const whole = [...airOf(settings).process(input)]
    const [air, random, pieces] = [airOf(settings), new SeededRandom(3), [] as number[]]
    for (let at = 0; at < input.length;) {
      pieces.push(...air.process(input.subarray(at, (at += 2 * random.integer(200)))))
    }
    expect(pieces).toEqual(whole)
    expect([...airOf({ ...settings, seed: 2 }).process(input)]).not.toEqual(whole)
  })

  test('effects can be switched on and off while running', () => {
    const air = airOf(QUIET)
    const reference = { signalPower: 1, bandwidthHz: 6250 }
    air.configure(
      airSettingsSchema.parse({ ...QUIET, carrierOffsetHz: 900, clockPpm: 5 }),
      reference,
    )
    expect(powerDbAt(air.process(carrier(0, 0.1)), 900)).toBeCloseTo(0, 1)
    air.configure(airSettingsSchema.parse(QUIET), reference)
    expect(powerDbAt(air.process(carrier(0, 0.1)), 0)).toBeCloseTo(0, 1)
  })
})

describe('the faults of a real room', () => {
  const AUDIO = { format: { kind: 'audio', rateHz: 48_000 } }
  const sine = (hertz: number) =>
    new Float32Array(48_000).map((_, n) => Math.sin((2 * Math.PI * hertz * n) / 48_000))
  const energyOf = (values: Float32Array) => values.reduce((sum, value) => sum + value ** 2, 0)

  test('a fast crystal moves the carrier down, and out of the band in the end', () => {
    const format = { kind: 'iq', rateHz: TONE_RATE_HZ, centerHz: 440e6 }
    const heard = (crystalPpm: number) =>
      airOf({ ...QUIET, crystalPpm }, { format }).process(carrier(0, 0.2))
    expect(powerDbAt(heard(25), -11_000)).toBeCloseTo(0, 1)
    expect(meanPower(heard(100))).toBeLessThan(1e-6)
  })

  test('clicks and a birdie have the rate, length and level that are set', () => {
    const settings = { ...QUIET, clicksPerSecond: 200, clickLevelDb: 40, clickUs: 100 }
    const clicks = airOf(settings).process(new Float32Array(10 * TONE_RATE_HZ))
    expect(meanPower(clicks) / (200 * 100e-6 * 1e4)).toBeCloseTo(1, 0.7)
    const birdie = airOf({ ...QUIET, birdie: true, birdieHz: -2900, carrierOffsetHz: 400 })
    expect(powerDbAt(birdie.process(new Float32Array(20_000)), -2500)).toBeCloseTo(6, 1)
  })

  test('wow swings the pitch by its share', () => {
    const heard = airOf({ ...QUIET, wowPercent: 1 }).process(carrier(10_000, 0.5))
    const turns = new FmDiscriminator(TONE_RATE_HZ).process(heard).slice(200, -200).sort()
    expect(turns[turns.length - 200] / turns[200]).toBeCloseTo(1.02, 2)
  })

  test("a room's echo has its share of the power, and has fallen by 30 dB at half its time", () => {
    const pulse = new Float32Array(24_000)
    pulse[0] = 1
    const heard = airOf({ ...QUIET, room: true }, AUDIO).process(pulse)
    expect(heard[0] ** 2).toBeCloseTo(0.5, 2)
    expect(energyOf(heard.subarray(1))).toBeCloseTo(0.5, 2)
    expect(energyOf(heard.subarray(9600)) / 0.5e-3).toBeCloseTo(1, 1)
  })

  test.each([
    [{ emphasis: 'pre' }, 2000, 5.7],
    [{ emphasis: 'pre' }, 1000, 0],
    [{ emphasis: 'de' }, 2000, -5.8],
    [{ lowPassHz: 1500 }, 1500, -3],
  ])('%o changes %i Hz by %f dB', (settings, hertz, gainDb) => {
    const heard = airOf({ ...QUIET, ...settings }, AUDIO).process(sine(hertz))
    expect(10 * Math.log10(energyOf(heard) / 24_000)).toBeCloseTo(gainDb, 0.4)
  })
})
