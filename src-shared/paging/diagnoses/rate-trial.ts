import type { SignalFormat } from '../../dsp/signal'
import { Band } from '../band/band'
import type { WantedSystem } from '../band/tuned-channel'
import type { Diagnosis } from '../receiver'
import { HARMLESS_CODES } from './order'
import type { RecentSound } from './recent-sound'

const USUAL_RATES_HZ = {
  audio: [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000, 192_000],
  iq: [12_000, 24_000, 44_100, 48_000, 50_000, 96_000, 100_000, 192_000, 200_000, 250_000],
}
/** Receivers follow a smaller error by themselves, and nobody errs by more than the larger. */
const RATIO_RANGE = { least: 1.015, most: 6.1 }
/** A live input must not wait for a whole round. */
const TRIALS_AT_A_TIME = 2
/** The pause after a round, which doubles for as long as no rate fits. */
const PAUSE_SECONDS = { first: 8, longest: 500 }

/** Decodes a signal that nobody recognises again, as if it had each of the usual sample rates. */
export class RateTrial {
  private readonly ratesHz: number[]
  private round?: { samples: Float32Array; waitingHz: number[] }
  private nextRoundSeconds = 0
  private pauseSeconds = PAUSE_SECONDS.first
  private fit?: { rateHz: number; label: string; faults: number }

  constructor(
    private readonly format: SignalFormat,
    private readonly wanted: readonly WantedSystem[],
  ) {
    const ratioOf = (rateHz: number) => Math.max(rateHz / format.rateHz, format.rateHz / rateHz)
    this.ratesHz = USUAL_RATES_HZ[format.kind]
      .filter((rateHz) => ratioOf(rateHz) > RATIO_RANGE.least && ratioOf(rateHz) < RATIO_RANGE.most)
      .sort((a, b) => ratioOf(a) - ratioOf(b))
  }

  /** Begins a round with a copy of the sound, if one is due. */
  offer(sound: RecentSound, nowSeconds: number, hasEnded: boolean): void {
    const isDue = nowSeconds >= this.nextRoundSeconds || (hasEnded && this.nextRoundSeconds < Infinity)
    if (this.round || this.fit || !isDue) return
    this.round = { samples: sound.latest().slice(), waitingHz: [...this.ratesHz] }
    this.nextRoundSeconds = hasEnded ? Infinity : nowSeconds + this.pauseSeconds
    this.pauseSeconds = Math.min(2 * this.pauseSeconds, PAUSE_SECONDS.longest)
  }

  /** Goes on with the round. The sample rate of an input never changes, so a fit is kept. */
  diagnose(hasEnded: boolean): Diagnosis[] {
    for (let trial = 0; this.round && (hasEnded || trial < TRIALS_AT_A_TIME); trial++) {
      const rateHz = this.round.waitingHz.shift()
      if (rateHz !== undefined) this.tryRate(this.round.samples, rateHz)
      if (this.round.waitingHz.length === 0 || this.fit?.faults === 0) this.round = undefined
    }
    if (!this.fit || this.round) return []
    const { rateHz, label } = this.fit
    const problem = `The input is ${label} if its sample rate is ${rateHz} Hz, not ${this.format.rateHz} Hz.`
    return [{ code: 'sample-rate', problem, advice: `Set the sample rate to ${rateHz} Hz.` }]
  }

  private tryRate(samples: Float32Array, rateHz: number): void {
    const format = { ...this.format, rateHz }
    const wanted = this.wanted
      .filter(({ system }) => system.receiver.accepts(format))
      .map((each) => ({ ...each, inspecting: false }))
    const band = new Band({ format, wanted, mayRest: false, emit() {} })
    band.process(samples)
    band.finish()
    for (const each of wanted) {
      if (!band.watches.some(({ channel }) => channel.heldUntilSeconds(each.system) > 0)) continue
      // A rate that is nearly right may do too, but leaves a receiver something to complain of.
      const faults = band.diagnose(each).filter(({ code }) => !HARMLESS_CODES.includes(code)).length
      if (faults < (this.fit?.faults ?? Infinity)) this.fit = { rateHz, label: each.system.label, faults }
    }
  }
}
