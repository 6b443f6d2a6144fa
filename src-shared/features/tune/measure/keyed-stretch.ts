import { frameWidth, type SignalFormat } from '../../../dsp/signal'
import { dot } from './least-squares'
import { quantile } from './statistics'

/** FM has a steady envelope, so its keying shows at once. The others must be averaged. */
const GATES = {
  fm: { blockSeconds: 0.001, leastShare: 0.35 },
  am: { blockSeconds: 0.01, leastShare: 0.25 },
  audio: { blockSeconds: 0.02, leastShare: 0.01 },
}
const KEYED_QUANTILE = 0.97

/** The longest part of `samples` in which the transmitter does not pause. */
export function keyedStretch(
  samples: Float32Array,
  format: SignalFormat,
  modulation: 'am' | 'fm',
): Float32Array {
  const { blockSeconds, leastShare } = GATES[format.kind === 'audio' ? 'audio' : modulation]
  const blockLength = Math.round(blockSeconds * format.rateHz) * frameWidth(format)
  const energies = Array.from({ length: Math.floor(samples.length / blockLength) }, (_, index) => {
    const block = samples.subarray(index * blockLength, (index + 1) * blockLength)
    return dot(block, block)
  })
  const threshold = leastShare * quantile(energies, KEYED_QUANTILE)
  // One weak block alone is noise, and no pause.
  const isPause = (index: number) =>
    energies[index] <= threshold &&
    (energies[index - 1] <= threshold || energies[index + 1] <= threshold)
  let longest = { first: 0, end: 0 }
  for (let first = 0, end = 1; end <= energies.length; end++) {
    if (isPause(end - 1)) first = end
    else if (end - first > longest.end - longest.first) longest = { first, end }
  }
  return samples.subarray(longest.first * blockLength, longest.end * blockLength)
}
