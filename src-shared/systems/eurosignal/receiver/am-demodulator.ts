import { Mixer } from '../../../dsp/mixer'
import { SampleHistory } from '../../../dsp/sample-history'
import { measureLine, subtractLine } from '../../../modem/conditioning/steady-line'
import { CarrierPicker, SPECTRUM_FRAMES } from './carrier-picker'

export const AM_RATE_HZ = 9600
export const AM_PASS_HZ = 4000

const FORMAT = { kind: 'iq', rateHz: AM_RATE_HZ } as const
const HOP_FRAMES = 1024
const MARGIN_FRAMES = (SPECTRUM_FRAMES - HOP_FRAMES) / 2
/** The carrier's phase is averaged over this many frames to either side: 100 ms in all. */
const REFERENCE_FRAMES = 480
const MOST_STEP_HZ = 30
/** Of the power. Full AM has 0.7 in its carrier, and fast fading spreads that. */
const LEAST_CARRIER_SHARE = 0.3
const LEAST_SIDEBAND_HZ = 250
const LEAST_AXIS_SHARE = 0.6

/**
 * Synchronous AM detection, which unlike an envelope detector loses nothing on weak signals.
 * Each short stretch finds its carrier anew, so there is no loop that has to lock. A strong signal
 * whose carrier will not hold still is read from its envelope.
 */
export class AmDemodulator {
  readonly rateHz = AM_RATE_HZ
  /** Where the carrier last was. */
  carrierHz = 0
  private readonly history = new SampleHistory(4 * SPECTRUM_FRAMES)
  private readonly picker = new CarrierPicker(AM_RATE_HZ)
  private readonly mixer = new Mixer(AM_RATE_HZ, 0)
  private readonly audio = new Float32Array(HOP_FRAMES)
  private doneFrames = 0
  private axisRad = 0

  constructor(private readonly onAudio: (audio: Float32Array) => void) {}

  process(samples: Float32Array): void {
    for (let at = 0; at < samples.length; at += 2 * HOP_FRAMES) {
      this.history.append(samples.subarray(at, at + 2 * HOP_FRAMES))
      while (this.history.end / 2 >= this.doneFrames + HOP_FRAMES + MARGIN_FRAMES) this.hop()
    }
  }

  finish(): void {
    while (this.history.end / 2 > this.doneFrames) this.hop()
  }

  private hop(): void {
    const stretch = this.history.read(2 * (this.doneFrames - MARGIN_FRAMES), 2 * SPECTRUM_FRAMES)
    const previousHz = this.carrierHz
    const { carrierHz, strongerHz, isStrong } = this.picker.pick(stretch)
    const own = stretch.subarray(2 * MARGIN_FRAMES, -2 * MARGIN_FRAMES)
    const lacksCarrier =
      isStrong && Math.abs(carrierHz) > LEAST_SIDEBAND_HZ && this.detectSidebands(own)
    this.carrierHz = lacksCarrier ? 0 : carrierHz
    if (!lacksCarrier) {
      if (strongerHz !== undefined) {
        subtractLine(stretch, FORMAT, strongerHz, measureLine(stretch, FORMAT, strongerHz))
      }
      // A line that hops about is a sideband of FM, whose beats would pass for other tones.
      const isSteady = this.doneFrames === 0 || Math.abs(carrierHz - previousHz) < MOST_STEP_HZ
      const unneeded = 2 * (MARGIN_FRAMES - REFERENCE_FRAMES)
      this.mixer.shiftHz = -carrierHz
      const carrierPower = this.detect(this.mixer.process(stretch.subarray(unneeded, -unneeded)))
      const fades =
        isStrong && (!isSteady || carrierPower < LEAST_CARRIER_SHARE * momentsOf(own).power)
      if (fades) this.detectEnvelope(own)
      else if (!isSteady) this.audio.fill(0)
    }
    const heldFrames = this.history.end / 2 - this.doneFrames
    this.doneFrames += HOP_FRAMES
    this.onAudio(this.audio.subarray(0, heldFrames))
  }

  /** Projects each sample on the carrier, which the average around it leaves. Returns its power. */
  private detect(stretch: Float32Array): number {
    let sizes = 0
    let carrierI = 0
    let carrierQ = 0
    for (let n = 0; n < 2 * REFERENCE_FRAMES; n++) {
      carrierI += stretch[2 * n]
      carrierQ += stretch[2 * n + 1]
    }
    const reach = 2 * REFERENCE_FRAMES
    for (let n = 0, at = reach; n < HOP_FRAMES; n++, at += 2) {
      const size = Math.sqrt(carrierI * carrierI + carrierQ * carrierQ)
      sizes += size
      this.audio[n] = size > 0 ? (stretch[at] * carrierI + stretch[at + 1] * carrierQ) / size : 0
      carrierI += stretch[at + reach] - stretch[at - reach]
      carrierQ += stretch[at + reach + 1] - stretch[at - reach + 1]
    }
    return (sizes / HOP_FRAMES / reach) ** 2
  }

  private detectEnvelope(iq: Float32Array): void {
    for (let n = 0; n < HOP_FRAMES; n++)
      this.audio[n] = Math.sqrt(iq[2 * n] ** 2 + iq[2 * n + 1] ** 2)
  }

  /**
   * An SDR that removes its spike takes a carrier at its centre with it. The sidebands then swing
   * along one axis, whose angle is half that of their mean square. Returns whether they do.
   */
  private detectSidebands(iq: Float32Array): boolean {
    const { power, squareI, squareQ } = momentsOf(iq)
    if (Math.hypot(squareI, squareQ) < LEAST_AXIS_SHARE * power) return false
    const turnRad = Math.atan2(squareQ, squareI) - 2 * this.axisRad
    this.axisRad += Math.atan2(Math.sin(turnRad), Math.cos(turnRad)) / 2
    const [cos, sin] = [Math.cos(this.axisRad), Math.sin(this.axisRad)]
    for (let n = 0; n < HOP_FRAMES; n++) this.audio[n] = cos * iq[2 * n] + sin * iq[2 * n + 1]
    return true
  }
}

/** The means of |x|² and of x². */
function momentsOf(iq: Float32Array) {
  let ii = 0
  let qq = 0
  let iTimesQ = 0
  for (let at = 0; at < iq.length; at += 2) {
    ii += iq[at] * iq[at]
    qq += iq[at + 1] * iq[at + 1]
    iTimesQ += iq[at] * iq[at + 1]
  }
  const count = iq.length / 2
  return { power: (ii + qq) / count, squareI: (ii - qq) / count, squareQ: (2 * iTimesQ) / count }
}
