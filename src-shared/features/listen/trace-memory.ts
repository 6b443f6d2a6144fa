import type { Spectrum } from '../../dsp/spectrum-analyser'

/** A spectrum analyser's video averaging and peak hold, both on levels in decibels. */
export class TraceMemory {
  meanDb = new Float32Array(0)
  peakDb = new Float32Array(0)
  private bins = ''
  private seconds = 0

  /** The mean follows with the time constant `averagingSeconds`, however many spectra are dropped. */
  add({ firstHz, binHz, levelsDb }: Spectrum, seconds: number, averagingSeconds: number): void {
    const bins = [firstHz, binHz].join()
    const stepSeconds = seconds - this.seconds
    this.seconds = seconds
    if (bins !== this.bins || stepSeconds < 0) {
      this.bins = bins
      this.meanDb = levelsDb.slice()
      return this.forgetPeaks()
    }
    const weight = averagingSeconds > 0 ? 1 - Math.exp(-stepSeconds / averagingSeconds) : 1
    const { meanDb, peakDb } = this
    for (let bin = 0; bin < levelsDb.length; bin++) {
      meanDb[bin] += weight * (levelsDb[bin] - meanDb[bin])
      if (levelsDb[bin] > peakDb[bin]) peakDb[bin] = levelsDb[bin]
    }
  }

  forgetPeaks(): void {
    this.peakDb = this.meanDb.slice()
  }
}
