import type { SeededRandom } from '@shared/dsp/random'
import { randomText } from './page-trials'

/** Below the RICs that read as the idle and the sync word. */
const randomRic = (random: SeededRandom) => String(random.integer(2_000_000))

/** The pages that sensitivity is measured with. */
export function textPages(random: SeededRandom, count: number) {
  return Array.from({ length: count }, () => ({
    recipient: randomRic(random),
    text: randomText(random, 40),
  }))
}

/** Every type at any length, with the functions by which multimon-ng tells the types apart. */
export function randomTraffic(random: SeededRandom, count: number) {
  const printable = String.fromCharCode(...Array.from({ length: 95 }, (_, code) => 32 + code))
  const contents = [
    () => ({ type: 'tone', function: random.integer(4), text: '' }),
    () => ({
      type: 'numeric',
      function: 0,
      text: randomText(random, 1 + random.integer(20), '0123456789 -U[]'),
    }),
    () => ({
      type: 'alpha',
      function: 1 + random.integer(3),
      text: randomText(random, 1 + random.integer(80), `A${printable}`),
    }),
  ]
  return Array.from({ length: count }, () => ({
    recipient: randomRic(random),
    ...contents[random.integer(contents.length)](),
  }))
}
