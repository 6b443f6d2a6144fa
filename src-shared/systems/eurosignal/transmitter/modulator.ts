import { frameWidth, requirePositive, type SignalFormat } from '../../../dsp/signal'
import { UsageError } from '../../../base/errors'
import type { Modulation } from '../schemas'
import { AM_DEPTH, FM_DEVIATION_HZ, FM_OFFSET_HZ, TONES } from '../tone-plan'

export const AUDIO_AMPLITUDE = 0.8
/** The peaks of AM then stay just below full scale. */
export const CARRIER_AMPLITUDE = 0.5

const HIGHEST_TONE_HZ = TONES[0].frequencyHz
const TURN_RAD = 2 * Math.PI

export function carrierOffsetHz(modulation: Modulation): number {
  return { am: 0, 'fm-below': -FM_OFFSET_HZ, 'fm-above': FM_OFFSET_HZ }[modulation]
}

/** Turns tones into audio or I/Q, with no jump in phase between them. */
export class Modulator {
  private modulation: Modulation = 'am'
  private toneTurns = 0
  private carrierTurns = 0

  constructor(
    private readonly format: SignalFormat,
    modulation: Modulation,
  ) {
    requirePositive('The sample rate', format.rateHz)
    this.setModulation(modulation)
  }

  setModulation(modulation: Modulation): void {
    const { kind, rateHz } = this.format
    const isFm = kind === 'iq' && modulation !== 'am'
    const leastRateHz = 2 * (HIGHEST_TONE_HZ + (isFm ? FM_OFFSET_HZ + FM_DEVIATION_HZ : 0))
    if (rateHz <= leastRateHz) {
      const needed = `more than ${Math.ceil(leastRateHz)} Hz`
      throw new UsageError(`This signal needs a sample rate of ${needed}, not ${rateHz} Hz`)
    }
    this.modulation = modulation
  }

  /** Fills `output` with one tone, at a share of full modulation. */
  render(frequencyHz: number, output: Float32Array, level = 1): void {
    const { kind, rateHz } = this.format
    const width = frameWidth(this.format)
    const offsetHz = carrierOffsetHz(this.modulation)
    for (let at = 0; at < output.length; at += width) {
      const tone = level * Math.sin(TURN_RAD * this.toneTurns)
      this.toneTurns = advance(this.toneTurns, frequencyHz / rateHz)
      if (kind === 'audio') {
        output[at] = AUDIO_AMPLITUDE * tone
      } else if (this.modulation === 'am') {
        output[at] = CARRIER_AMPLITUDE * (1 + AM_DEPTH * tone)
        output[at + 1] = 0
      } else {
        output[at] = CARRIER_AMPLITUDE * Math.cos(TURN_RAD * this.carrierTurns)
        output[at + 1] = CARRIER_AMPLITUDE * Math.sin(TURN_RAD * this.carrierTurns)
        this.carrierTurns = advance(this.carrierTurns, (offsetHz + FM_DEVIATION_HZ * tone) / rateHz)
      }
    }
  }
}

function advance(turns: number, step: number): number {
  const sum = turns + step
  return sum - Math.floor(sum)
}
