import { Mixer } from '@shared/dsp/mixer'
import { Resampler } from '@shared/dsp/resampler'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Pager } from '@shared/paging/pager'
import type { PagingSystem } from '@shared/paging/paging-system'

const PAGER_RATE_HZ = 50_000
const PASS_HZ = 12_000
const STOP_HZ = 17_000

export interface TunedPagerOptions {
  system: PagingSystem
  settings: object
  input: SignalFormat
  frequencyHz: number
}

/** A simulated pager behind its own channel filter, so that it hears one channel only. */
export class TunedPager {
  readonly pager: Pager
  private readonly inBand: boolean = true
  private readonly stages: (Mixer | Resampler)[] = []
  private silence = new Float32Array(0)

  constructor({ system, settings, input, frequencyHz }: TunedPagerOptions) {
    const { kind } = input
    let { rateHz } = input
    if (kind === 'iq') {
      const offsetHz = frequencyHz - (input.centerHz ?? frequencyHz)
      this.inBand = Math.abs(offsetHz) <= Math.max(0, (rateHz - system.modulation.bandwidthHz) / 2)
      if (offsetHz !== 0) this.stages.push(new Mixer(rateHz, -offsetHz))
      if (rateHz > PAGER_RATE_HZ) {
        const rates = { inputRateHz: rateHz, outputRateHz: PAGER_RATE_HZ }
        this.stages.push(new Resampler({ kind, ...rates, passHz: PASS_HZ, stopHz: STOP_HZ }))
        rateHz = PAGER_RATE_HZ
      }
    }
    this.pager = system.pager.create({ format: { kind, rateHz }, settings })
  }

  process(samples: Float32Array): void {
    const heard = this.inBand ? samples : this.silenceLike(samples)
    this.pager.process(this.stages.reduce((signal, stage) => stage.process(signal), heard))
  }

  private silenceLike(samples: Float32Array): Float32Array {
    if (this.silence.length < samples.length) this.silence = new Float32Array(samples.length)
    return this.silence.subarray(0, samples.length)
  }
}
