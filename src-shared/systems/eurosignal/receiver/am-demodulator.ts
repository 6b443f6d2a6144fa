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

/**
 * Synchronous AM detection, which unlike an envelope detector loses nothing on weak signals.
 * Each short stretch finds its carrier anew, so there is no loop that has to lock.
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
    const { carrierHz, strongerHz } = this.picker.pick(stretch)
    this.carrierHz = carrierHz
    if (strongerHz !== undefined) {
      subtractLine(stretch, FORMAT, strongerHz, measureLine(stretch, FORMAT, strongerHz))
    }
    const unneeded = 2 * (MARGIN_FRAMES - REFERENCE_FRAMES)
    this.mixer.shiftHz = -carrierHz
    this.detect(this.mixer.process(stretch.subarray(unneeded, -unneeded)))
    // A line that hops about is a sideband of FM, whose beats would pass for other tones.
    const isSteady = this.doneFrames === 0 || Math.abs(this.carrierHz - previousHz) < MOST_STEP_HZ
    if (!isSteady) this.audio.fill(0)
    const heldFrames = this.history.end / 2 - this.doneFrames
    this.doneFrames += HOP_FRAMES
    this.onAudio(this.audio.subarray(0, heldFrames))
  }

  /** Projects each sample on the carrier, which the average around it leaves. */
  private detect(stretch: Float32Array): void {
    let carrierI = 0
    let carrierQ = 0
    for (let n = 0; n < 2 * REFERENCE_FRAMES; n++) {
      carrierI += stretch[2 * n]
      carrierQ += stretch[2 * n + 1]
    }
    const reach = 2 * REFERENCE_FRAMES
    for (let n = 0, at = reach; n < HOP_FRAMES; n++, at += 2) {
      const size = Math.sqrt(carrierI * carrierI + carrierQ * carrierQ)
      this.audio[n] = size > 0 ? (stretch[at] * carrierI + stretch[at + 1] * carrierQ) / size : 0
      carrierI += stretch[at + reach] - stretch[at - reach]
      carrierQ += stretch[at + reach + 1] - stretch[at - reach + 1]
    }
  }
}
