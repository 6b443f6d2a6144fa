import { dbToAmplitude, dbToPower } from '../dsp/decibels'
import type { SeededRandom } from '../dsp/random'
import { ReusedBuffer } from '../dsp/reused-buffer'
import { sum } from '../dsp/sum'

const REFLECTIONS_PER_SECOND = 1000
/** The reverberation time is that in which the echo falls by this much. */
const DECAY_DB = 60

/**
 * From a loudspeaker to a microphone: the direct sound, and a tail of reflections at random times
 * and of random sign (velvet noise) that dies exponentially. Together they keep the mean power.
 */
export class Room {
  private readonly paths: { delayFrames: number; gain: number }[]
  private readonly history: Float32Array
  private readonly joined = new ReusedBuffer()

  constructor(
    rateHz: number,
    readonly echoDb: number,
    readonly seconds: number,
    random: SeededRandom,
  ) {
    const count = Math.ceil(seconds * REFLECTIONS_PER_SECOND)
    const reflections = Array.from({ length: count }, (_, index) => {
      const share = (index + random.uniform()) / count
      const gain = dbToAmplitude(-DECAY_DB * share) * (random.integer(2) ? 1 : -1)
      return { delayFrames: Math.ceil(share * seconds * rateHz), gain }
    })
    const directPower = 1 / (1 + dbToPower(echoDb))
    const scale = Math.sqrt((1 - directPower) / sum(reflections.map(({ gain }) => gain ** 2)))
    this.paths = [
      { delayFrames: 0, gain: Math.sqrt(directPower) },
      ...reflections.map(({ delayFrames, gain }) => ({ delayFrames, gain: scale * gain })),
    ]
    this.history = new Float32Array(Math.ceil(seconds * rateHz))
  }

  processInPlace(audio: Float32Array): void {
    const { history } = this
    const joined = this.joined.take(history.length + audio.length)
    joined.set(history)
    joined.set(audio, history.length)
    history.set(joined.subarray(audio.length))
    audio.fill(0)
    for (const { delayFrames, gain } of this.paths) {
      const first = history.length - delayFrames
      for (let n = 0; n < audio.length; n++) audio[n] += gain * joined[first + n]
    }
  }
}
