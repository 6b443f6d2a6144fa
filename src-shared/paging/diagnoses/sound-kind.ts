// What tells noise from a signal that no receiver knows.
import { powerToDb } from '../../dsp/decibels'
import { Fft } from '../../dsp/fft'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import type { Sound } from '../band/tuned-channel'

const WIDEST_BIN_HZ = 30
/** Tones are sought in groups of this many bins, from above the hum to the end of speech. */
const GROUP_BINS = 16
const TONE_BAND_HZ = [250, 3500]
/** Over the median of its group. Noise does that in one spectrum of a thousand. */
const LEAST_TONE_RATIO = 60
const LEAST_TONAL_SPECTRA = 8
/** Gaussian noise of any colour has a kurtosis of 3, and data on a few levels at most 2. */
const MOST_DATA_KURTOSIS = 2.3
/** Data stays alike from one sample to the next, unlike a discriminator's hiss, but not as long as hum. */
const DATA_CORRELATION = { leastAtOnce: 0.3, mostLater: 0.75, laterSeconds: 0.001 }
const PART_SECONDS = 0.125
const LEAST_DATA_PARTS = 3

/** A full-scale tone or carrier is 0 dB. It takes the mean out of the samples. */
export function levelDbOf(samples: Float32Array): number {
  return powerToDb(2 * covarianceOf(withoutMean(samples), 0))
}

/** Whether it holds data, or in audio tones, as speech and music do. It changes the samples. */
export function holdsSignal({ samples, format }: Sound): boolean {
  const length = Math.ceil(PART_SECONDS * format.rateHz) * frameWidth(format)
  let dataParts = 0
  for (let at = 0; at + length <= samples.length; at += length) {
    dataParts += Number(isData(withoutMean(samples.subarray(at, at + length)), format))
  }
  if (dataParts >= LEAST_DATA_PARTS) return true
  return format.kind === 'audio' && isTonal(samples, format.rateHz)
}

function isData(samples: Float32Array, { kind, rateHz }: SignalFormat): boolean {
  let squares = 0
  let fourths = 0
  for (let n = 0; n < samples.length; n++) {
    const square = samples[n] * samples[n]
    squares += square
    fourths += square * square
  }
  const variance = squares / samples.length
  if (!(fourths / samples.length < MOST_DATA_KURTOSIS * variance ** 2)) return false
  if (kind === 'iq') return true
  const { leastAtOnce, mostLater, laterSeconds } = DATA_CORRELATION
  const later = covarianceOf(samples, Math.round(laterSeconds * rateHz))
  return covarianceOf(samples, 1) > leastAtOnce * variance && later < mostLater * variance
}

function isTonal(audio: Float32Array, rateHz: number): boolean {
  const fft = new Fft(2 ** Math.max(4, Math.ceil(Math.log2(rateHz / WIDEST_BIN_HZ))))
  const [first, last] = TONE_BAND_HZ.map((hertz) =>
    Math.round(fft.size * Math.min(0.5, hertz / rateHz)),
  )
  const spectrum = new Float32Array(2 * fft.size)
  const powers = new Float32Array(fft.size)
  const count = Math.floor(audio.length / fft.size)
  let tonal = 0
  for (let frame = 0; frame < count; frame++) {
    spectrum.fill(0)
    for (let n = 0; n < fft.size; n++) spectrum[2 * n] = audio[frame * fft.size + n]
    fft.transform(spectrum, powers.fill(0))
    tonal += Number(hasTone(powers.subarray(first, last)))
  }
  return tonal >= LEAST_TONAL_SPECTRA
}
function hasTone(powers: Float32Array): boolean {
  for (let first = 0; first + GROUP_BINS <= powers.length; first += GROUP_BINS) {
    const end = first + GROUP_BINS
    let highest = 0
    let farBelow = 0
    for (let bin = first; bin < end; bin++) highest = Math.max(highest, powers[bin])
    for (let bin = first; bin < end; bin++)
      farBelow += Number(LEAST_TONE_RATIO * powers[bin] < highest)
    if (farBelow > GROUP_BINS / 2) return true
  }
  return false
}

/** In place. */
function withoutMean(samples: Float32Array): Float32Array {
  let total = 0
  for (let n = 0; n < samples.length; n++) total += samples[n]
  const mean = total / samples.length
  for (let n = 0; n < samples.length; n++) samples[n] -= mean
  return samples
}

function covarianceOf(samples: Float32Array, lag: number): number {
  let total = 0
  for (let n = lag; n < samples.length; n++) total += samples[n] * samples[n - lag]
  return total / (samples.length - lag)
}
