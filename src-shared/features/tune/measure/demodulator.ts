import { FmDiscriminator } from '../../../dsp/fm-discriminator'
import { Mixer } from '../../../dsp/mixer'
import { Resampler } from '../../../dsp/resampler'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { CHANNEL_RATE_HZ, WAVEFORM_BAND, WAVEFORM_RATE_HZ } from './channel-window'
import { mean } from './statistics'

/** The filters take this many samples of the waveform to settle. */
const SETTLING_SAMPLES = 24
/** An AM carrier's phase is followed in steps of this many frames, 5 ms. */
const PHASE_STEP_FRAMES = 250
/** Steps on either side that smooth the modulation out of the phase. */
const PHASE_SMOOTHING_STEPS = 4
/** Just holds a well-adjusted FM signal, which keeps a weak one above the threshold. */
const WEAK_SIGNAL_BAND = { passHz: 8000, stopHz: 11_000 }

/** Demodulates one stretch of a channel's I/Q at a time. A result is valid until the next call. */
export class Demodulator {
  private readonly mixer = new Mixer(CHANNEL_RATE_HZ, 0)
  private readonly discriminator = new FmDiscriminator(CHANNEL_RATE_HZ)
  private readonly projected = new ReusedBuffer()
  private readonly weakSignalFilter = new Resampler({
    kind: 'iq',
    inputRateHz: CHANNEL_RATE_HZ,
    outputRateHz: CHANNEL_RATE_HZ,
    ...WEAK_SIGNAL_BAND,
  })
  private readonly decimator = new Resampler({
    kind: 'audio',
    inputRateHz: CHANNEL_RATE_HZ,
    outputRateHz: WAVEFORM_RATE_HZ,
    ...WAVEFORM_BAND,
  })

  /** The frequency in hertz. */
  fm(samples: Float32Array, centreHz: number, isWeak: boolean): Float32Array {
    this.mixer.shiftHz = -centreHz
    this.weakSignalFilter.reset()
    const centred = this.mixer.process(samples)
    const filtered = isWeak ? this.weakSignalFilter.process(centred) : centred
    const frequencies = this.discriminator.process(filtered)
    // A discriminator averages over one sample; this undoes the slight loss at high tones.
    for (let n = 1, before = frequencies[0]; n < frequencies.length - 1; n++) {
      const value = frequencies[n]
      frequencies[n] = centreHz + value - (before - 2 * value + frequencies[n + 1]) / 24
      before = value
    }
    return this.decimate(frequencies.subarray(1, -1))
  }

  /**
   * The envelope in percent above the carrier, and the carrier's exact frequency. It is detected
   * in step with the carrier, because noise would fill in the troughs of a plain envelope.
   */
  am(samples: Float32Array, roughHz: number): { waveform: Float32Array; carrierHz: number } {
    this.mixer.shiftHz = -roughHz
    const centred = this.mixer.process(samples)
    const phases = carrierPhases(centred)
    const projected = this.projected.take(phases.length * PHASE_STEP_FRAMES)
    phases.forEach((phase, step) => {
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)]
      for (let n = step * PHASE_STEP_FRAMES; n < (step + 1) * PHASE_STEP_FRAMES; n++) {
        projected[n] = centred[2 * n] * cos + centred[2 * n + 1] * sin
      }
    })
    const waveform = this.decimate(projected)
    const carrier = mean(waveform)
    for (let n = 0; n < waveform.length; n++) waveform[n] = 100 * (waveform[n] / carrier - 1)
    const turnsPerStep = slope(phases.slice(PHASE_SMOOTHING_STEPS, -PHASE_SMOOTHING_STEPS))
    const residualHz = ((turnsPerStep / (2 * Math.PI)) * CHANNEL_RATE_HZ) / PHASE_STEP_FRAMES
    return { waveform, carrierHz: roughHz + residualHz }
  }

  private decimate(values: Float32Array): Float32Array {
    this.decimator.reset()
    return this.decimator.process(values).subarray(SETTLING_SAMPLES)
  }
}

/** Unwrapped, one for each step. */
function carrierPhases(samples: Float32Array): number[] {
  const sums = Array.from({ length: Math.floor(samples.length / 2 / PHASE_STEP_FRAMES) }, () => ({
    i: 0,
    q: 0,
  }))
  sums.forEach((sum, step) => {
    for (let n = step * PHASE_STEP_FRAMES; n < (step + 1) * PHASE_STEP_FRAMES; n++) {
      sum.i += samples[2 * n]
      sum.q += samples[2 * n + 1]
    }
  })
  let phase = 0
  return sums.map((_, step) => {
    const near = sums.slice(
      Math.max(0, step - PHASE_SMOOTHING_STEPS),
      step + PHASE_SMOOTHING_STEPS + 1,
    )
    const turn = Math.atan2(mean(near.map(({ q }) => q)), mean(near.map(({ i }) => i))) - phase
    return (phase += turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI)))
  })
}

function slope(values: number[]): number {
  const middle = (values.length - 1) / 2
  const moment = values.reduce((sum, value, n) => sum + value * (n - middle), 0)
  return values.length > 1 ? (12 * moment) / (values.length ** 3 - values.length) : 0
}
