import { announcementSamples } from '@main/features/telephone/recordings'
import { BeepDetector, type Beep } from '@shared/dsp/beep-detector'
import { SeededRandom } from '@shared/dsp/random'
import { ANNOUNCEMENTS, LANGUAGES } from '@shared/features/telephone/announcements'
import { describe, expect, it } from 'vitest'
import { cutAtRandom } from '../../../support/signals'

function hear(blocks: Float32Array[], rateHz: number) {
  const beeps: Beep[] = []
  const detector = new BeepDetector({ rateHz, onBeep: (beep) => beeps.push(beep) })
  for (const block of blocks) detector.process(block)
  return beeps
}

const sine = (hertz: number, seconds: number) => Math.sin(2 * Math.PI * hertz * seconds)

/** Noise, mains hum, a steady whine and a click every second, with `sound` on top. */
function room(rateHz: number, seconds: number, sound: (seconds: number) => number) {
  const random = new SeededRandom(rateHz)
  return Float32Array.from({ length: rateHz * seconds }, (_, n) => {
    const t = n / rateHz
    const click = n % rateHz === 4000 ? 0.9 : 0
    return 0.02 * random.gaussian() + 0.2 * sine(50, t) + 0.05 * sine(3500, t) + click + sound(t)
  })
}

describe('BeepDetector', () => {
  it.each([8000, 44_100, 48_000])('reports each alert once at %i Hz, however cut', (rateHz) => {
    const isOn = (t: number) => t % 6 >= 1 && t % 6 < 3 && t % 0.25 < 0.125
    const audio = room(rateHz, 10, (t) => (isOn(t) ? 0.05 * sine(2730, t) : 0))
    audio.set([NaN, Infinity, -Infinity], 100)
    const beeps = hear([audio], rateHz)
    expect(beeps.map(({ time }) => time)).toEqual([expect.closeTo(1, 1), expect.closeTo(7, 1)])
    expect(Math.abs(beeps[0].frequencyHz - 2730) < 60).toBe(true)
    expect(hear(cutAtRandom(audio, 1, 1), rateHz)).toEqual(beeps)
  })

  it('ignores a room, paging tones and silence', () => {
    const tones = (t: number) => 0.3 * sine(t % 0.82 < 0.22 ? 1153.1 : 979.8, t)
    expect(hear([room(16_000, 60, tones), new Float32Array(16_000)], 16_000)).toEqual([])
  })

  it('ignores speech', () => {
    const speech = LANGUAGES.flatMap((language) =>
      ANNOUNCEMENTS.map((name) =>
        Float32Array.from(announcementSamples(language, name), (value) => value / 32_768),
      ),
    )
    expect(hear(speech, 8000)).toEqual([])
  })
})
