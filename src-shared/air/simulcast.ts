import { dbToAmplitude } from '../dsp/decibels'
import type { SeededRandom } from '../dsp/random'
import type { AirSettings } from './air-settings'
import { DELAY_LINE_LAG_FRAMES, DelayLine } from './delay-line'
import { RadioPath, type PathSettings } from './radio-path'

/** The second transmitter, whose signal comes later and fades by itself. */
export class Simulcast {
  /** By how much the first transmitter's signal is held back. */
  static readonly lagFrames = DELAY_LINE_LAG_FRAMES
  private readonly first = new DelayLine(0)
  private second = new DelayLine(0)
  private readonly path: RadioPath
  private gain = 0

  constructor(
    private readonly rateHz: number,
    settings: AirSettings,
    random: SeededRandom,
  ) {
    this.path = new RadioPath(rateHz, secondPathOf(settings), random)
    this.configure(settings)
  }

  configure(settings: AirSettings): void {
    const delayFrames = (settings.simulcastDelayUs * this.rateHz) / 1e6
    if (delayFrames !== this.second.delayFrames) this.second = new DelayLine(delayFrames)
    this.path.settings = secondPathOf(settings)
    this.gain = dbToAmplitude(settings.simulcastLevelDb)
  }

  /** Replaces what was sent by the sum of both transmitters. */
  processInPlace(iq: Float32Array, firstPath?: RadioPath): void {
    const echo = this.second.process(iq)
    this.path.processInPlace(echo)
    iq.set(this.first.process(iq))
    firstPath?.processInPlace(iq)
    for (let at = 0; at < iq.length; at++) iq[at] += this.gain * echo[at]
  }
}

function secondPathOf(settings: AirSettings): PathSettings {
  return { ...settings, offsetHz: settings.carrierOffsetHz + settings.simulcastOffsetHz }
}
