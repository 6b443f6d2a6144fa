// What a room full of switching supplies and computers adds to a signal.
import { dbToPower } from '../dsp/decibels'
import type { SeededRandom } from '../dsp/random'
import { frameWidth, type SignalFormat } from '../dsp/signal'
import type { AirSettings } from './air-settings'

const TURN = 2 * Math.PI

/** Square pulses at random times (a Poisson process), each of a random phase or sign. */
export class Clicks {
  private framesToClick = 0
  private framesLeft = 0
  private phaseRad = 0
  private perSecond = 0

  constructor(
    private readonly format: SignalFormat,
    private readonly random: SeededRandom,
  ) {}

  addTo(samples: Float32Array, settings: AirSettings, signalPower: number): void {
    const { rateHz, kind } = this.format
    const amplitude = Math.sqrt(signalPower * dbToPower(settings.clickLevelDb))
    if (this.perSecond !== settings.clicksPerSecond) this.wait(settings.clicksPerSecond)
    for (let at = 0; at < samples.length; at += frameWidth(this.format)) {
      if (this.framesToClick-- <= 0) {
        this.framesLeft = Math.ceil((settings.clickUs * rateHz) / 1e6)
        this.phaseRad = TURN * this.random.uniform()
        this.wait(settings.clicksPerSecond)
      }
      if (this.framesLeft === 0) continue
      this.framesLeft--
      const inPhase = Math.cos(this.phaseRad)
      samples[at] += amplitude * (kind === 'iq' ? inPhase : Math.sign(inPhase))
      if (kind === 'iq') samples[at + 1] += amplitude * Math.sin(this.phaseRad)
    }
  }

  private wait(perSecond: number): void {
    this.perSecond = perSecond
    const seconds = -Math.log(1 - this.random.uniform()) / perSecond
    this.framesToClick = Math.floor(seconds * this.format.rateHz)
  }
}

/** A steady carrier in I/Q, or a whistle in audio. */
export class Birdie {
  private phaseRad: number

  constructor(
    private readonly format: SignalFormat,
    random: SeededRandom,
  ) {
    this.phaseRad = TURN * random.uniform()
  }

  addTo(samples: Float32Array, frequencyHz: number, power: number): void {
    const { rateHz, kind } = this.format
    if (Math.abs(frequencyHz) > rateHz / 2) return
    const width = frameWidth(this.format)
    const amplitude = Math.sqrt((2 * power) / width)
    for (let at = 0; at < samples.length; at += width) {
      samples[at] += amplitude * Math.cos(this.phaseRad)
      if (kind === 'iq') samples[at + 1] += amplitude * Math.sin(this.phaseRad)
      this.phaseRad = (this.phaseRad + (TURN * frequencyHz) / rateHz) % TURN
    }
  }
}
