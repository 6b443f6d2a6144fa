import { dbToPower } from '../../dsp/decibels'
import { SeededRandom } from '../../dsp/random'
import { ReusedBuffer } from '../../dsp/reused-buffer'
import type { PagingSystem } from '../../paging/paging-system'
import { layOutBand } from './band-layout'
import { BandTransmitter } from './band-transmitter'

/** Over the whole band. The weakest transmitter stands about 20 dB above it in its channel. */
const NOISE_DB = -42
/** Drawing two million random numbers a second costs more than all the transmitters. */
const NOISE_TABLE_LENGTH = 1 << 19

/** Wide I/Q in which every system is paging, for those who have no SDR. */
export class BusyBand {
  private readonly random = new SeededRandom(1)
  private readonly transmitters: BandTransmitter[]
  private readonly noise: Float32Array
  private readonly output = new ReusedBuffer()

  constructor(systems: readonly PagingSystem[], startUtcMs: number) {
    const { random } = this
    this.transmitters = layOutBand(systems).map(
      (place) => new BandTransmitter(place, startUtcMs, random),
    )
    const deviation = Math.sqrt(dbToPower(NOISE_DB) / 2)
    this.noise = new Float32Array(NOISE_TABLE_LENGTH).map(() => deviation * random.gaussian())
  }

  /** The next fiftieth of a second or so. It is valid until the next call. */
  next(): Float32Array {
    const signals = this.transmitters.map((transmitter) => transmitter.next())
    const output = this.output.take(signals[0].length)
    const start = this.random.integer(NOISE_TABLE_LENGTH - output.length)
    output.set(this.noise.subarray(start, start + output.length))
    for (const signal of signals) {
      for (let n = 0; n < output.length; n++) output[n] += signal[n]
    }
    return output
  }
}
