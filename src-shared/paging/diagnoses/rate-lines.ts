// Spectral lines that give away a signal's true rate: its symbol rate, which shows in the square of
// its slope, and the tone that it holds longest.
import { Fft, hannPeakOffset } from '../../dsp/fft'
import { FmDiscriminator } from '../../dsp/fm-discriminator'
import { median } from '../../dsp/median'
import type { SignalFormat } from '../../dsp/signal'
import type { Modulation } from '../modulation'

const WIDEST_BIN_HZ = 4
/** The slope is that between two means of this length, a quarter of the shortest symbol. */
const SLOPE_SECONDS = 1 / 12_000
/** Over the median of the bins to either side. */
const LEAST_PROMINENCE = 6
const BESIDE_BINS = 24
const MOST_LINES = 12

/** By the kind of modulation that would make them, the strongest first. */
export function rateLinesHz(
  samples: Float32Array,
  { kind, rateHz }: SignalFormat,
): Record<Modulation['kind'], number[]> {
  const audio = kind === 'iq' ? new FmDiscriminator(rateHz).process(samples) : samples
  const fsk = strongestLinesHz(squaredSlope(audio, rateHz), rateHz)
  const tones = strongestLinesHz(audio, rateHz)
  if (kind === 'audio') return { fsk, tones }
  const powers = audio.map((_, n) => samples[2 * n] ** 2 + samples[2 * n + 1] ** 2)
  return { fsk, tones: [...strongestLinesHz(powers, rateHz), ...tones] }
}

function squaredSlope(audio: Float32Array, rateHz: number): Float32Array {
  const width = Math.max(1, Math.round(SLOPE_SECONDS * rateHz))
  const squares = new Float32Array(audio.length)
  for (let n = 0, slope = 0; n < audio.length; n++) {
    slope += audio[n]
    if (n >= width) slope -= 2 * audio[n - width]
    if (n >= 2 * width) slope += audio[n - 2 * width]
    squares[n] = slope * slope
  }
  return squares
}

/** From Welch's mean of spectra that overlap by half. */
function strongestLinesHz(values: Float32Array, rateHz: number): number[] {
  const fft = new Fft(2 ** Math.ceil(Math.log2(rateHz / WIDEST_BIN_HZ)))
  const { size } = fft
  const spectrum = new Float32Array(2 * size)
  const powers = new Float32Array(size)
  for (let first = 0; first + size <= values.length; first += size / 2) {
    spectrum.fill(0)
    for (let n = 0; n < size; n++) spectrum[2 * n] = values[first + n]
    fft.transform(spectrum, powers)
  }
  const bins: number[] = []
  for (let from = BESIDE_BINS; from + 2 * BESIDE_BINS < size / 2; from += BESIDE_BINS) {
    const least =
      LEAST_PROMINENCE * median(powers.subarray(from - BESIDE_BINS, from + 2 * BESIDE_BINS))
    for (let bin = from; bin < from + BESIDE_BINS; bin++) {
      if (powers[bin] > Math.max(least, powers[bin - 1], powers[bin + 1])) bins.push(bin)
    }
  }
  return bins
    .sort((a, b) => powers[b] - powers[a])
    .slice(0, MOST_LINES)
    .map((bin) => bin + hannPeakOffset(powers[bin - 1], powers[bin], powers[bin + 1]))
    .map((bin) => (bin * rateHz) / size)
}
