import { Mixer } from '@shared/dsp/mixer'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import type { Misadjustment } from '@shared/features/tune/misadjustment'

/** One channel's I/Q is made at this rate, and raised to the device's. */
const BASEBAND_RATE_HZ = 50_000
const PASS_SHARE = 0.32
const BLOCK_SECONDS = 0.01

export interface LaneOptions {
  output: SignalFormat
  offsetHz: number
  /** Whether `trim` will be used. */
  trimmable: boolean
  /** The faults of the simulated transmitter. */
  misadjustment?: Misadjustment
}

export function laneFormat({ kind, rateHz }: SignalFormat): SignalFormat {
  return { kind, rateHz: kind === 'iq' ? Math.min(rateHz, BASEBAND_RATE_HZ) : rateHz }
}

/** Brings one channel's signal to the rate of the output, and to its place there. */
export class TransmitLane {
  /** How much of its source each `next` takes. */
  readonly blockSeconds: number
  readonly blockLength: number
  readonly misadjustment?: Misadjustment
  private readonly silence: Float32Array
  private readonly resampler?: Resampler
  private readonly mixer?: Mixer

  constructor({ output, offsetHz, trimmable, misadjustment }: LaneOptions) {
    const { kind, rateHz } = laneFormat(output)
    const blockFrames = Math.round(rateHz * BLOCK_SECONDS)
    this.blockSeconds = blockFrames / rateHz
    this.blockLength = blockFrames * frameWidth(output)
    this.silence = new Float32Array(this.blockLength)
    this.misadjustment = misadjustment
    if (rateHz !== output.rateHz || trimmable) {
      this.resampler = new Resampler({
        kind,
        inputRateHz: rateHz,
        outputRateHz: output.rateHz,
        passHz: PASS_SHARE * rateHz,
        stopHz: (1 - PASS_SHARE) * rateHz,
        attenuationDb: 80,
        trimmable,
      })
    }
    if (kind === 'iq' && offsetHz !== 0) this.mixer = new Mixer(output.rateHz, offsetHz)
  }

  /** How far the output trails what it was given. */
  get delaySeconds(): number {
    return this.resampler?.lookAheadSeconds ?? 0
  }

  trim(ppm: number): void {
    if (this.resampler) this.resampler.trimPpm = ppm
  }

  /** The next hundredth of a second or so; lanes of one output give equal lengths. */
  next(block: Float32Array = this.silence): Float32Array {
    const made = this.misadjustment?.process(block) ?? block
    const atOutputRate = this.resampler?.process(made) ?? made
    return this.mixer?.process(atOutputRate) ?? atOutputRate
  }
}
