import type { SignalLevel, SpectrumFrame } from '@shared/api/station'
import { powerToDb } from '@shared/dsp/decibels'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { SpectrumAnalyser } from '@shared/dsp/spectrum-analyser'

const FFT_SIZES = { audio: 4096, iq: 2048 }

/** Keeps the latest stretch of a signal, and measures it only when asked. */
export class SignalMonitor {
  private readonly analyser: SpectrumAnalyser
  private readonly latest: Float32Array
  private frames = 0

  constructor(private readonly format: SignalFormat) {
    this.analyser = new SpectrumAnalyser(format, FFT_SIZES[format.kind])
    this.latest = new Float32Array(this.analyser.size * frameWidth(format))
  }

  get seconds(): number {
    return this.frames / this.format.rateHz
  }

  process(samples: Float32Array): void {
    const { latest } = this
    const newest = samples.subarray(Math.max(0, samples.length - latest.length))
    latest.copyWithin(0, newest.length)
    latest.set(newest, latest.length - newest.length)
    this.frames += samples.length / frameWidth(this.format)
  }

  spectrum(): SpectrumFrame {
    this.analyser.add(this.latest)
    return { ...this.analyser.take(), time: this.seconds, format: this.format }
  }

  level(): SignalLevel {
    let energy = 0
    let peak = 0
    for (const value of this.latest) {
      energy += value * value
      peak = Math.max(peak, Math.abs(value))
    }
    return { rmsDb: powerToDb(energy / this.analyser.size), peakDb: powerToDb(peak * peak) }
  }
}
