import { Mixer } from '@shared/dsp/mixer'
import { Resampler } from '@shared/dsp/resampler'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'

/** One channel's I/Q is made at this rate, and raised to the device's. */
const BASEBAND_RATE_HZ = 50_000
const PASS_SHARE = 0.32
const BLOCK_SECONDS = 0.01

export interface SampleSource {
  render(output: Float32Array): void
}

export function laneFormat({ kind, rateHz }: SignalFormat): SignalFormat {
  return { kind, rateHz: kind === 'iq' ? Math.min(rateHz, BASEBAND_RATE_HZ) : rateHz }
}

/** Brings one channel's signal to the rate of the output, and to its place there. */
export class TransmitLane {
  private readonly block: Float32Array
  private readonly resampler?: Resampler
  private readonly mixer?: Mixer

  constructor(output: SignalFormat, offsetHz: number) {
    const { kind, rateHz } = laneFormat(output)
    this.block = new Float32Array(Math.round(rateHz * BLOCK_SECONDS) * frameWidth(output))
    if (rateHz !== output.rateHz) {
      this.resampler = new Resampler({
        kind,
        inputRateHz: rateHz,
        outputRateHz: output.rateHz,
        passHz: PASS_SHARE * rateHz,
        stopHz: (1 - PASS_SHARE) * rateHz,
        attenuationDb: 80,
      })
    }
    if (kind === 'iq' && offsetHz !== 0) this.mixer = new Mixer(output.rateHz, offsetHz)
  }

  /** The next hundredth of a second or so; lanes of one output give equal lengths. */
  next(source: SampleSource): Float32Array {
    source.render(this.block)
    const atOutputRate = this.resampler?.process(this.block) ?? this.block
    return this.mixer?.process(atOutputRate) ?? atOutputRate
  }
}
