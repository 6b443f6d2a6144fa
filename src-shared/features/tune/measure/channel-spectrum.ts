import { dbToPower, powerToDb } from '../../../dsp/decibels'
import type { Spectrum } from '../../../dsp/spectrum-analyser'
import { indexOfLargest, mean, peakOffset } from './statistics'

/** The outer part of the pass band, where there is only noise on at least one side. */
const NOISE_BAND_SHARE = 0.16
/** A Hann window spreads a line this far. */
const LINE_BINS = 2
const OCCUPIED_SHARE = 0.99
const SNR_BANDWIDTH_HZ = 25_000
const HIGHEST_SNR = 1e8

/** What the spectrum of one channel's I/Q says, with the receiver's noise taken out. */
export class ChannelSpectrum {
  /** The signal's power over that of the noise in a 25 kHz channel. */
  readonly snrDb: number
  /** Each bin's share of the signal's power. Noise makes some negative. */
  private readonly shares: Float32Array
  private readonly firstHz: number
  private readonly binHz: number

  constructor({ firstHz, binHz, levelsDb }: Spectrum, passHz: number) {
    const skipped = Math.ceil((-passHz - firstHz) / binHz)
    const powers = levelsDb.subarray(skipped, 1 - skipped).map(dbToPower)
    const edgeBins = Math.round((NOISE_BAND_SHARE * powers.length) / 2)
    const floor = Math.min(mean(powers.subarray(0, edgeBins)), mean(powers.subarray(-edgeBins)))
    const signal = (mean(powers) - floor) * powers.length
    this.snrDb = powerToDb(Math.min(HIGHEST_SNR, signal / ((floor * SNR_BANDWIDTH_HZ) / binHz)))
    this.shares = powers.map((power) => (power - floor) / signal)
    this.firstHz = firstHz + skipped * binHz
    this.binHz = binHz
  }

  get centroidHz(): number {
    return this.frequencyOf(this.shares.reduce((sum, share, bin) => sum + share * bin, 0))
  }

  get strongestLineHz(): number {
    const { shares } = this
    const bin = indexOfLargest(shares, 1, shares.length - 1)
    const [before, at, after] = shares.slice(bin - 1, bin + 2).map(powerToDb)
    return this.frequencyOf(bin + peakOffset(before, at, after))
  }

  /** The band that leaves 0.5 % of the power on either side. */
  get occupiedBandwidthHz(): number {
    const tail = (1 - OCCUPIED_SHARE) / 2
    return (this.binAtShare(1 - tail) - this.binAtShare(tail)) * this.binHz
  }

  lineShare(frequencyHz: number): number {
    const bin = Math.round((frequencyHz - this.firstHz) / this.binHz)
    const line = this.shares.subarray(Math.max(0, bin - LINE_BINS), bin + LINE_BINS + 1)
    return line.reduce((sum, share) => sum + share, 0)
  }

  private binAtShare(wanted: number): number {
    let sum = 0
    return this.shares.findIndex((share) => (sum += share) >= wanted)
  }

  private frequencyOf(bin: number): number {
    return this.firstHz + bin * this.binHz
  }
}
