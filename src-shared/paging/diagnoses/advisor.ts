import type { SignalFormat } from '../../dsp/signal'
import type { Band } from '../band/band'
import type { WantedSystem } from '../band/tuned-channel'
import type { InputHealth } from '../input-health'
import type { PagingSystem } from '../paging-system'
import type { Diagnosis, ReceiverEvent } from '../receiver'
import { mistuned, noSignal, unknownSignal } from '../air-diagnoses'
import { inOrder } from './order'
import { RateTrial } from './rate-trial'
import { RecentSound } from './recent-sound'

/** How long a page, or a system's signal, stays worth mentioning. */
const MEMORY_SECONDS = 30
/** Receivers need this long to find their signal. Until then, its absence means nothing. */
const PATIENCE_SECONDS = 3.5
/** A window asks many times a second, but the sound is judged only this often. */
const JUDGING_SECONDS = 2

export interface AdvisorOptions {
  format: SignalFormat
  wanted: readonly WantedSystem[]
  /** Without it, all are. */
  chosen?: PagingSystem
  band: Band
  health: InputHealth
}

/** Gathers what the receivers and the stages before them know of a fault. */
export class Advisor {
  private readonly sound: RecentSound
  /** By system. */
  private readonly latest = new Map<string, ReceiverEvent>()
  private readonly rates: RateTrial
  private judged = { seconds: -Infinity, holdsSignal: false }
  private hasEnded = false

  constructor(private readonly options: AdvisorOptions) {
    this.sound = new RecentSound(options.format)
    this.rates = new RateTrial(options.format, options.wanted)
  }

  noteInput(samples: Float32Array): void {
    this.sound.append(samples)
  }

  notePage(event: ReceiverEvent): void {
    this.latest.set(event.system, event)
  }

  noteEnd(): void {
    this.hasEnded = true
  }

  diagnose(): Diagnosis[] {
    const { wanted, chosen, band, health } = this.options
    const own = wanted.filter(({ system }) => !chosen || system === chosen)
    const all = [
      ...(own.length === 0 ? [this.unsuitable()] : []),
      ...this.wrongSystem(),
      ...own.flatMap((each) => [...this.offChannel(each), ...band.diagnose(each)]),
      ...band.interference(),
      ...health.diagnose(),
    ]
    const decodes = own.some((each) => this.recentPage(each) && !this.recentPage(each)?.damaged)
    return inOrder([...all, ...this.absence(all)], { decodes })
  }

  private recentPage({ system }: WantedSystem): ReceiverEvent | undefined {
    const page = this.latest.get(system.name)
    return page && this.isRecent(page.time) ? page : undefined
  }

  private isRecent(seconds: number): boolean {
    return this.options.health.seconds - seconds <= MEMORY_SECONDS
  }

  private unsuitable(): Diagnosis {
    const { format, chosen } = this.options
    const what = chosen?.label ?? 'a paging signal'
    return {
      code: 'unsuitable-format',
      problem: `${format.kind === 'iq' ? 'I/Q' : 'Audio'} at ${format.rateHz} Hz cannot hold ${what}.`,
      advice: 'Check the sample rate and the centre frequency.',
    }
  }

  private wrongSystem(): Diagnosis[] {
    const { wanted, chosen } = this.options
    const heard = wanted.filter((each) => this.recentPage(each)).map(({ system }) => system)
    // One channel or band may well carry both.
    if (!chosen || heard.length === 0 || heard.includes(chosen)) return []
    const [{ label }] = heard
    const problem = `The input carries ${label}, not ${chosen.label}.`
    return [{ code: 'wrong-system', problem, advice: `Choose ${label} as the system.` }]
  }

  private offChannel(wanted: WantedSystem): Diagnosis[] {
    const heard = this.recentPage(wanted) ?? this.options.band.heldPlace(wanted, MEMORY_SECONDS)
    return heard ? mistuned(wanted.system.label, heard) : []
  }

  /** Where no system has had its signal, and nothing explains it. */
  private absence(found: Diagnosis[]): Diagnosis[] {
    const { band, health } = this.options
    const isDue = health.seconds > (this.hasEnded ? 0 : PATIENCE_SECONDS)
    if (!isDue || this.isRecent(band.heldUntilSeconds)) return []
    const carrier = band.strongestCarrier()
    const hasSignal = band.isScanned ? carrier !== undefined : this.soundHoldsSignal()
    const { sound, rates, hasEnded } = this
    const mayBeRate = hasSignal && sound.isWhole && band.heldUntilSeconds === -Infinity
    if (mayBeRate) rates.offer(sound, health.seconds, hasEnded)
    const wrongRate = rates.diagnose(hasEnded)
    const isExplained = found.some(({ code }) => code !== 'clicks')
    if (wrongRate.length > 0 || isExplained) return wrongRate
    return [hasSignal ? unknownSignal(carrier) : noSignal(sound.levelDb())]
  }

  private soundHoldsSignal(): boolean {
    const { seconds } = this.options.health
    if (this.hasEnded || seconds - this.judged.seconds >= JUDGING_SECONDS) {
      this.judged = { seconds, holdsSignal: this.sound.holdsSignal() }
    }
    return this.judged.holdsSignal
  }
}
