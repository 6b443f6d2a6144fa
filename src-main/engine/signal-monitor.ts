import type { SignalLevel, SpectrumFrame } from '@shared/api/station'
import { FFT_SIZES } from '@shared/api/settings'
import { powerToDb } from '@shared/dsp/decibels'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { SpectrumAnalyser } from '@shared/dsp/spectrum-analyser'

const USUAL_FFT_SIZES = { audio: 4096, iq: 2048 }
const KEPT_FRAMES = Math.max(...FFT_SIZES)
/** A spectrum is the mean of as many transforms as fit into this. It calms a wide band's noise. */
const AVERAGED_SECONDS = 0.01

/** Keeps the latest stretch of a signal, and measures it only when asked. */
export class SignalMonitor {
  private analyser?: SpectrumAnalyser
  private readonly kept: Float32Array
  private frames = 0

  constructor(private readonly format: SignalFormat) {
    this.kept = new Float32Array(KEPT_FRAMES * frameWidth(format))
  }

  get seconds(): number {
    return this.frames / this.format.rateHz
  }

  process(samples: Float32Array): void {
    const { kept } = this
    const newest = samples.subarray(Math.max(0, samples.length - kept.length))
    kept.copyWithin(0, newest.length)
    kept.set(newest, kept.length - newest.length)
    this.frames += samples.length / frameWidth(this.format)
  }

  spectrum(size = USUAL_FFT_SIZES[this.format.kind]): SpectrumFrame {
    if (this.analyser?.size !== size) this.analyser = new SpectrumAnalyser(this.format, size)
    const frames = Math.min(KEPT_FRAMES, AVERAGED_SECONDS * this.format.rateHz)
    this.analyser.add(this.latest(size * Math.max(1, Math.floor(frames / size))))
    return { ...this.analyser.take(), time: this.seconds, format: this.format }
  }

  level(): SignalLevel {
    const frames = USUAL_FFT_SIZES[this.format.kind]
    let energy = 0
    let peak = 0
    for (const value of this.latest(frames)) {
      energy += value * value
      peak = Math.max(peak, Math.abs(value))
    }
    return { rmsDb: powerToDb(energy / frames), peakDb: powerToDb(peak * peak) }
  }

  private latest(frames: number): Float32Array {
    return this.kept.subarray(-frames * frameWidth(this.format))
  }
}
