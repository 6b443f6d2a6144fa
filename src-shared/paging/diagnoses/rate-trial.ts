import { fixed } from '../../base/number-text'
import type { SignalFormat } from '../../dsp/signal'
import { TunedChannel, type Sound, type WantedSystem } from '../band/tuned-channel'
import type { Diagnosis } from '../receiver'
import { isPoor } from './order'
import { rateLinesHz } from './rate-lines'

const SOUND_CARD_KHZ = [8, 11.025, 12, 16, 22.05, 24, 32, 44.1, 48, 88.2, 96, 192]
const SDR_KHZ = [
  25, 50, 100, 125, 200, 240, 250, 256, 384, 500, 768, 960, 1000, 1024, 1200, 1536, 1800, 1920,
  2000, 2048, 2400, 2500, 2560, 3000, 3200, 4000, 5000, 6000, 8000, 10_000,
]
const USUAL_RATES_KHZ = { audio: SOUND_CARD_KHZ, iq: [...SOUND_CARD_KHZ, ...SDR_KHZ] }
/** Ratios of rates: near enough to a usual one, followed by any receiver, and a tape's worst. */
const RATIOS = { usual: 1.003, followed: 1.012, tape: 1.2 }
const TRIALS_PER_SYSTEM = 3
/** A live input must not wait for a whole round. */
const TRIALS_AT_A_TIME = 2
/** The pause after a round, which doubles for as long as no rate fits. */
const PAUSE_SECONDS = { first: 4, longest: 500 }

interface Guess {
  wanted: WantedSystem
  rateHz: number
  isUsual: boolean
}

const ratioOf = (a: number, b: number) => Math.max(a / b, b / a)

/** Decodes a signal that gives no page again, at the sample rates that its spectral lines suggest. */
export class RateTrial {
  private round?: { sound: Sound; guesses: Guess[] }
  private nextRoundSeconds = 0
  private pauseSeconds = PAUSE_SECONDS.first
  private fit?: Guess

  constructor(
    private readonly format: SignalFormat,
    private readonly wanted: readonly WantedSystem[],
  ) {}

  /** Begins a round if one is due. `nowSeconds` is Infinity once the input has ended. */
  offer(listen: () => Sound | undefined, nowSeconds: number): void {
    if (this.round || this.fit || nowSeconds <= this.nextRoundSeconds) return
    const sound = listen()
    if (!sound) return
    const lines = rateLinesHz(sound.samples, sound.format)
    const guesses = this.wanted.flatMap((each) =>
      this.guess(each, lines[each.system.modulation.kind]),
    )
    this.round = { sound: { ...sound, samples: sound.samples.slice() }, guesses }
    this.nextRoundSeconds = nowSeconds + this.pauseSeconds
    this.pauseSeconds = Math.min(2 * this.pauseSeconds, PAUSE_SECONDS.longest)
  }

  /** Goes on with the round. The sample rate of an input never changes, so a fit is kept. */
  diagnose(hasEnded: boolean): Diagnosis[] {
    for (let trial = 0; this.round && (hasEnded || trial < TRIALS_AT_A_TIME); trial++) {
      const guess = this.round.guesses.shift()
      if (guess && this.fits(this.round.sound, guess)) this.fit = guess
      if (!guess || this.fit) this.round = undefined
    }
    return this.fit ? [this.describe(this.fit)] : []
  }

  /** The usual rates first, since a line may pass for any mode's. */
  private guess(wanted: WantedSystem, linesHz: number[]): Guess[] {
    const { modulation } = wanted.system
    const { kind, rateHz: givenHz } = this.format
    const marksHz =
      modulation.kind === 'fsk'
        ? [...new Set(modulation.modes.map(({ symbolRateHz }) => symbolRateHz))]
        : modulation.tonesHz.slice(0, 1)
    const guesses = linesHz
      .filter((lineHz) => marksHz.every((markHz) => ratioOf(lineHz, markHz) > RATIOS.followed))
      .flatMap((lineHz) => marksHz.map((markHz) => (givenHz * markHz) / lineHz))
      .map((exactHz) => {
        const usual = USUAL_RATES_KHZ[kind].find(
          (kHz) => ratioOf(1000 * kHz, exactHz) < RATIOS.usual,
        )
        return {
          wanted,
          rateHz: Math.round(usual ? 1000 * usual : exactHz),
          isUsual: usual !== undefined,
        }
      })
    const usual = guesses.filter(({ isUsual }) => isUsual)
    const tapes = guesses.filter(
      ({ isUsual, rateHz }) => !isUsual && ratioOf(rateHz, givenHz) < RATIOS.tape,
    )
    return [...usual.slice(0, TRIALS_PER_SYSTEM - 1), ...tapes.slice(0, 1)]
  }

  private fits(sound: Sound, { wanted, rateHz, isUsual }: Guess): boolean {
    const { system } = wanted
    const format = {
      kind: sound.format.kind,
      rateHz: Math.round((sound.format.rateHz * rateHz) / this.format.rateHz),
    }
    if (!system.receiver.accepts(format)) return false
    let hasPage = false
    const channel = new TunedChannel({
      format,
      offsetHz: 0,
      startSeconds: 0,
      wanted: [{ ...wanted, inspecting: false }],
      emit: ({ damaged }) => (hasPage ||= !damaged),
    })
    channel.process(sound.samples)
    channel.finish()
    const found = channel.diagnose(system)
    // Tones are read at a wrong pitch too, and a poor signal at a wrong speed may give a page by luck.
    if (found.some(({ code }) => code === 'pitch') || (!isUsual && isPoor(found))) return false
    return hasPage || channel.explainedUntilSeconds(system) > 0
  }

  private describe({ wanted: { system }, rateHz, isUsual }: Guess): Diagnosis {
    const givenHz = this.format.rateHz
    const error = `${fixed(100 * Math.abs(givenHz / rateHz - 1), 1)} % too ${givenHz > rateHz ? 'fast' : 'slow'}`
    return {
      code: 'sample-rate',
      problem: isUsual
        ? `The input is ${system.label} if its sample rate is ${rateHz} Hz, not ${givenHz} Hz.`
        : `The input is ${system.label}, but it runs ${error}.`,
      advice: `${isUsual ? 'Set' : "Check the tape's speed, or set"} the sample rate to ${rateHz} Hz.`,
    }
  }
}
