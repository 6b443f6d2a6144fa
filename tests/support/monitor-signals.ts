// What a monitor hears all day, as stretches that can be played in a loop.
import { SeededRandom } from '@shared/dsp/random'
import type { SignalFormat } from '@shared/dsp/signal'
import { findSystem } from '@shared/systems'
import { addChannel, addNoise } from './ermes-reception'
import { discriminatorAudio } from './multimon'
import { randomText, sendPages, throughAir } from './page-trials'
import { concat } from './signals'

const CHANNEL = { kind: 'iq', rateHz: 48_000 } as const
export const WIDE = { kind: 'iq', rateHz: 2_400_000, centerHz: 439_000_000 } satisfies SignalFormat
const SENDERS = [
  ['pocsag', { baud: 1200 }],
  ['flex', { mode: '1600/2' }],
  ['pocsag', { baud: 512 }],
  ['flex', { mode: '3200/4' }],
  ['pocsag', { baud: 2400 }],
  ['flex', { mode: '6400/4' }],
  ['pocsag', { baud: 1200 }],
  ['flex', { mode: '3200/2' }],
] as const
const PAGES_PER_BURST = 4
/** Leaves room below full scale for eight carriers and the noise. */
const GAIN = 1 / 32

const burstOfPages = (random: SeededRandom) =>
  Array.from({ length: PAGES_PER_BURST }, () => ({
    recipient: String(1 + random.integer(1_900_000)),
    text: randomText(random, 40),
  }))

/** A discriminator's output with no carrier. */
export function hiss(seconds: number): Float32Array {
  const random = new SeededRandom(1)
  const iq = new Float32Array(2 * seconds * CHANNEL.rateHz).map(() => random.gaussian())
  return discriminatorAudio(iq, CHANNEL.rateHz)
}

/** Bursts of POCSAG and FLEX in every mode, one after the other, out of a discriminator. */
export function busyAudio() {
  const random = new SeededRandom(1)
  const bursts = SENDERS.map(([name, settings]) => {
    const sending = { system: findSystem(name), format: CHANNEL, settings }
    const { samples } = sendPages(sending, [burstOfPages(random)])
    return throughAir(sending, samples, { snrDb: 25 })
  })
  const samples = discriminatorAudio(concat(bursts), CHANNEL.rateHz)
  return { samples, pageCount: SENDERS.length * PAGES_PER_BURST }
}

/** Eight transmitters on no raster, each sending burst after burst for as long as they fit. */
export function busyWideBand(seconds: number) {
  const random = new SeededRandom(2)
  const band = new Float32Array(2 * seconds * WIDE.rateHz)
  let pageCount = 0
  SENDERS.forEach(([name, settings], index) => {
    const sending = { system: findSystem(name), format: WIDE, settings }
    const offsetHz = (index - 4) * 250_000 + 30_000 + random.integer(190_000)
    for (let at = 0; ; pageCount += PAGES_PER_BURST) {
      const { samples } = sendPages(sending, [burstOfPages(random)])
      if (at + samples.length > band.length) break
      addChannel(band.subarray(at, (at += samples.length)), samples, WIDE.rateHz, offsetHz)
    }
  })
  return { samples: addNoise(band, WIDE, 15).map((value) => GAIN * value), pageCount }
}
