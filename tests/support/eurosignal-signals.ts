// Eurosignal written from the tone table alone, with no code of the transmitter's.
import { SeededRandom } from '@shared/dsp/random'
import type { SignalFormat } from '@shared/dsp/signal'
import { Decoder } from '@shared/systems/decoder'
import type { ToneEvent } from '@shared/systems/eurosignal/receiver/tone-receiver'

const SYMBOLS = 'IR0123456789ABCDE'
const HERTZ = [
  1153.1, 1062.9, 979.8, 903.1, 832.5, 767.4, 707.4, 652, 601, 554, 510.7, 470.8, 433.9, 400, 368.7,
  339.9, 313.3,
]

/** An ID, 'idle' for an idle message, or a number for that many seconds of silence. */
export type Item = string | number

/** `wow` is the share by which the pitch wavers, once a second. */
export function toneAudio(items: Item[], rateHz: number, speed = 1, wow = 0): Float32Array {
  const tones = items.flatMap((item): [hertz: number, seconds: number][] => {
    if (typeof item === 'number') return [[0, item]]
    const symbols = item === 'idle' ? 'RIIIII' : item.replace(/(.)\1/g, '$1R')
    const digits = [...symbols].map((symbol) => HERTZ[SYMBOLS.indexOf(symbol)])
    return [[HERTZ[0], 0.22], ...digits.map((hertz): [number, number] => [hertz, 0.1])]
  })
  const seconds = tones.reduce((sum, [, length]) => sum + length, 0)
  const audio = new Float32Array(Math.round((seconds / speed) * rateHz))
  let [n, end, phase] = [0, 0, 0]
  for (const [hertz, length] of tones) {
    for (end += (length / speed) * rateHz; n < Math.min(end, audio.length); n++) {
      audio[n] = hertz === 0 ? 0 : Math.sin(phase)
      const pitch = speed * (1 + wow * Math.sin((2 * Math.PI * n) / rateHz))
      phase += (2 * Math.PI * hertz * pitch) / rateHz
    }
  }
  return audio
}

export function modulated(audio: Float32Array, rateHz: number, kind: 'am' | 'fm', offsetHz = 0) {
  const iq = new Float32Array(2 * audio.length)
  let phase = 1
  audio.forEach((value, n) => {
    const size = kind === 'am' ? 1 + 0.92 * value : 1
    phase += (2 * Math.PI * (offsetHz + (kind === 'fm' ? 5000 * value : 0))) / rateHz
    iq[2 * n] = size * Math.cos(phase)
    iq[2 * n + 1] = size * Math.sin(phase)
  })
  return iq
}

/** Adds white noise in place, for an SNR in 3 kHz; the default power is a unit tone's. */
export function withNoise(
  signal: Float32Array,
  {
    rateHz,
    snrDb,
    seed = 1,
    power = 0.5,
  }: { rateHz: number; snrDb: number; seed?: number; power?: number },
) {
  const random = new SeededRandom(seed, 77)
  const deviation = Math.sqrt(((power / 10 ** (snrDb / 10)) * rateHz) / 2 / 3000)
  for (let n = 0; n < signal.length; n++) signal[n] += deviation * random.gaussian()
  return signal
}

export function randomIds(count: number, seed: number): string[] {
  const random = new SeededRandom(seed)
  return Array.from({ length: count }, () => String(random.integer(1e6)).padStart(6, '0'))
}

export function receive(blocks: Float32Array | Float32Array[], format: SignalFormat) {
  const events: ToneEvent[] = []
  const receiver = new Decoder({
    format,
    system: 'eurosignal',
    emit: (event) => events.push(event as ToneEvent),
  })
  for (const block of Array.isArray(blocks) ? blocks : [blocks]) {
    for (let at = 0; at < block.length; at += 65_536)
      receiver.process(block.subarray(at, at + 65_536))
  }
  receiver.finish()
  const pages = events.filter(({ kind }) => kind === 'page')
  const calls = events.filter(({ kind }) => kind === 'call')
  return { events, pages, calls, ids: pages.map(({ id }) => id), receiver }
}
