import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { SpectrumAnalyser } from '../../../dsp/spectrum-analyser'
import { WAVEFORM_RATE_HZ } from './channel-window'
import { indexOfLargest, mean, peakOffset, quantile } from './statistics'
import { fitTone, type ToneFit } from './tone-fit'

const FRAME_SAMPLES = 1024
const HOP_SAMPLES = 250
const SEARCH_HZ = { lowest: 90, highest: 3200 }
/** Frames belong to one tone while their pitch changes by less than this. */
const STEADY_SHARE = 0.01
const LEAST_FRAMES = 5
/** A longer tone is measured in pieces, so that drift cannot blur it. */
const MOST_FRAMES = 26

/** Cuts a waveform into the stretches that hold one steady pitch, and measures each. */
export class ToneFinder {
  private readonly analyser = new SpectrumAnalyser(
    { kind: 'audio', rateHz: WAVEFORM_RATE_HZ },
    FRAME_SAMPLES,
  )
  private readonly frame = new ReusedBuffer()

  find(waveform: Float32Array): ToneFit[] {
    const pitchesHz: number[] = []
    for (let at = 0; at + FRAME_SAMPLES <= waveform.length; at += HOP_SAMPLES) {
      pitchesHz.push(this.pitchHz(waveform.subarray(at, at + FRAME_SAMPLES)))
    }
    const centreOf = (frame: number) => frame * HOP_SAMPLES + FRAME_SAMPLES / 2
    const tones: ToneFit[] = []
    for (let first = 0, end = 1; end <= pitchesHz.length; end++) {
      const isSteady = Math.abs(pitchesHz[end] / pitchesHz[end - 1] - 1) < STEADY_SHARE
      if (isSteady && end - first < MOST_FRAMES) continue
      if (end - first >= LEAST_FRAMES) {
        const roughHz = quantile(pitchesHz.slice(first, end), 0.5)
        tones.push(fitTone(waveform.subarray(centreOf(first), centreOf(end - 1)), roughHz))
      }
      first = end
    }
    return tones
  }

  private pitchHz(samples: Float32Array): number {
    const frame = this.frame.take(FRAME_SAMPLES)
    const centre = mean(samples)
    for (let n = 0; n < FRAME_SAMPLES; n++) frame[n] = samples[n] - centre
    this.analyser.add(frame)
    const { binHz, levelsDb } = this.analyser.take()
    const first = Math.floor(SEARCH_HZ.lowest / binHz)
    const bin = indexOfLargest(levelsDb, first, Math.ceil(SEARCH_HZ.highest / binHz))
    return binHz * (bin + peakOffset(levelsDb[bin - 1], levelsDb[bin], levelsDb[bin + 1]))
  }
}
