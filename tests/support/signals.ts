import { SeededRandom } from '@shared/dsp/random'

export function concat(blocks: Float32Array[]): Float32Array {
  const whole = new Float32Array(blocks.reduce((sum, block) => sum + block.length, 0))
  let at = 0
  for (const block of blocks) {
    whole.set(block, at)
    at += block.length
  }
  return whole
}

/** Cuts a signal at random places, into blocks of 0 to `mostFrames` frames. */
export function cutAtRandom(signal: Float32Array, width: number, seed: number, mostFrames = 3000) {
  const random = new SeededRandom(seed)
  const blocks: Float32Array[] = []
  for (let at = 0; at < signal.length;) {
    const length = width * random.integer(mostFrames + 1)
    blocks.push(signal.subarray(at, at + length))
    at += length
  }
  return blocks
}

export function realTone(frequencyHz: number, rateHz: number, frames: number, amplitude = 1) {
  const step = (2 * Math.PI * frequencyHz) / rateHz
  return Float32Array.from({ length: frames }, (_, n) => amplitude * Math.cos(step * n))
}

export function complexTone(frequencyHz: number, rateHz: number, frames: number, amplitude = 1) {
  const step = (2 * Math.PI * frequencyHz) / rateHz
  return Float32Array.from({ length: 2 * frames }, (_, index) => {
    const phase = step * (index >> 1)
    return amplitude * (index % 2 === 0 ? Math.cos(phase) : Math.sin(phase))
  })
}

export function largestDifference(a: Float32Array, b: Float32Array): number {
  return a.reduce((largest, value, index) => Math.max(largest, Math.abs(value - b[index])), 0)
}
