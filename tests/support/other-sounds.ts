// What a paging channel carries today, and must not be taken for pages.
import { SeededRandom } from '@shared/dsp/random'
import { execFileSync } from 'node:child_process'

const WORDS =
  'the weather tomorrow will be mild with showers in the north and 47 more notes from London'.split(
    ' ',
  )
const VOICES = ['en', 'de+f3', 'fr+f5', 'en-us+m3']
const NOTE_SECONDS = [0.1, 0.1, 0.1, 0.2, 0.22, 0.4]

/** A flute-like tune across Eurosignal's band and at its pace, which is the hardest case. */
export function music(seconds: number, rateHz: number, seed: number): Float32Array {
  const random = new SeededRandom(seed)
  const audio = new Float32Array(seconds * rateHz)
  let phase = 0
  for (let n = 0; n < audio.length;) {
    const hertz = 440 * 2 ** ((random.integer(25) - 6) / 12)
    const end = Math.min(
      audio.length,
      n + rateHz * NOTE_SECONDS[random.integer(NOTE_SECONDS.length)],
    )
    for (; n < end; n++) {
      phase += (2 * Math.PI * hertz) / rateHz
      audio[n] = 0.5 * Math.sin(phase) + 0.1 * Math.sin(2 * phase) + 0.01 * random.gaussian()
    }
  }
  return audio
}

/** About so many seconds of espeak-ng, in several voices. */
export function speech(seconds: number, rateHz: number, seed: number): Float32Array {
  const random = new SeededRandom(seed)
  const maxBuffer = 2 ** 30
  const parts = VOICES.map((voice) => {
    const words = Array.from(
      { length: (3 * seconds) / VOICES.length },
      () => WORDS[random.integer(WORDS.length)],
    )
    const wav = execFileSync('espeak-ng', ['-v', voice, '--stdout', words.join(' ')], { maxBuffer })
    const conversion = ['-V0', '-R', '-t', 'wav', '-', '-t', 'f32', '-r', String(rateHz), '-']
    return execFileSync('sox', conversion, { input: wav, maxBuffer })
  })
  return new Float32Array(new Uint8Array(Buffer.concat(parts)).buffer)
}
