import { sum } from '../../../dsp/sum'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { WAVEFORM_BAND, WAVEFORM_RATE_HZ } from './channel-window'
import { mean, variance } from './statistics'

/** One steady tone. Levels are in the unit of the waveform. */
export interface ToneFit {
  seconds: number
  frequencyHz: number
  /** The level that the tone swings about. */
  centre: number
  fundamental: number
  /** Half the distance from trough to crest, harmonics included and noise left out. */
  peak: number
  /** Relative to the fundamental's power, less the noise; so it may be negative. */
  harmonicPower: number
  /** The noise that the fundamental, and all harmonics together, hold on the same scale. */
  noisePower: { fundamental: number; harmonics: number }
  /** The share of the waveform's power that tone and harmonics explain. */
  purity: number
}

interface Phasor {
  re: number
  im: number
}

const HIGHEST_HARMONIC = 5
const REFINEMENTS = 2
const PERIOD_POINTS = 128
/** The mean square distance from the middle under a Hann window, in window lengths. */
const HANN_SPREAD = 1 / 12 - 1 / (2 * Math.PI ** 2)
const windowed = new ReusedBuffer()
const ramped = new ReusedBuffer()

export function fitTone(samples: Float32Array, roughHz: number): ToneFit {
  const { centre, weighted, timeWeighted } = applyWindow(samples)
  const seconds = samples.length / WAVEFORM_RATE_HZ
  let frequencyHz = roughHz
  for (let round = 0; round < REFINEMENTS; round++) {
    const plain = phasorAt(weighted, frequencyHz)
    const tilted = phasorAt(timeWeighted, frequencyHz)
    const turnRad = (tilted.im * plain.re - tilted.re * plain.im) / powerOf(plain) / HANN_SPREAD
    frequencyHz += turnRad / (2 * Math.PI * seconds)
  }

  const count = Math.min(HIGHEST_HARMONIC, Math.floor(WAVEFORM_BAND.passHz / frequencyHz)) || 1
  const orders = Array.from({ length: count }, (_, index) => index + 1)
  const harmonics = orders.map((order) => phasorAt(weighted, order * frequencyHz))
  const powers = harmonics.map(powerOf)
  // Half-way between the harmonics there is only noise.
  const gaps = orders.map((order) => powerOf(phasorAt(weighted, (order + 0.5) * frequencyHz)))
  const harmonicNoise = sum(gaps.slice(1).map((gap, index) => (gap + gaps[index]) / 2))
  return {
    seconds,
    frequencyHz,
    centre,
    fundamental: Math.sqrt(powers[0]),
    peak: peakOf(harmonics),
    harmonicPower: (sum(powers.slice(1)) - harmonicNoise) / powers[0],
    noisePower: { fundamental: gaps[0] / powers[0], harmonics: harmonicNoise / powers[0] },
    purity: sum(powers) / 2 / variance(samples),
  }
}

/** Scaled so that a phasor's length is a sine's amplitude. */
function applyWindow(samples: Float32Array) {
  const { length } = samples
  const weighted = windowed.take(length)
  const timeWeighted = ramped.take(length)
  const roughCentre = mean(samples)
  let centre = roughCentre
  for (let n = 0; n < length; n++) {
    weighted[n] = (2 / length) * Math.sin((Math.PI * (n + 0.5)) / length) ** 2
    centre += weighted[n] * (samples[n] - roughCentre)
  }
  for (let n = 0; n < length; n++) {
    weighted[n] *= 2 * (samples[n] - centre)
    timeWeighted[n] = weighted[n] * ((n + 0.5) / length - 0.5)
  }
  return { centre, weighted, timeWeighted }
}

/** The sum of `values`, each turned back by its time at this frequency. */
export function phasorAt(values: Float32Array, frequencyHz: number): Phasor {
  const stepRad = (-2 * Math.PI * frequencyHz) / WAVEFORM_RATE_HZ
  const [stepCos, stepSin] = [Math.cos(stepRad), Math.sin(stepRad)]
  let [re, im, cos, sin] = [0, 0, 1, 0]
  for (let n = 0; n < values.length; n++) {
    re += values[n] * cos
    im += values[n] * sin
    const nextCos = cos * stepCos - sin * stepSin
    sin = cos * stepSin + sin * stepCos
    cos = nextCos
  }
  return { re, im }
}

function peakOf(harmonics: Phasor[]): number {
  const period = Array.from({ length: PERIOD_POINTS }, (_, point) =>
    sum(
      harmonics.map(({ re, im }, index) => {
        const angle = (2 * Math.PI * (index + 1) * point) / PERIOD_POINTS
        return re * Math.cos(angle) - im * Math.sin(angle)
      }),
    ),
  )
  return (Math.max(...period) - Math.min(...period)) / 2
}

function powerOf({ re, im }: Phasor): number {
  return re * re + im * im
}
