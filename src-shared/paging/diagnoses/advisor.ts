import { SampleHistory } from '../../dsp/sample-history'
import type { SignalFormat } from '../../dsp/signal'
import type { Band } from '../band/band'
import type { WantedSystem } from '../band/tuned-channel'
import type { InputHealth } from '../input-health'
import type { PagingSystem } from '../paging-system'
import type { Diagnosis, ReceiverEvent } from '../receiver'
import { mistuned, noSignal, unknownSignal, weakPages } from '../air-diagnoses'
import { inOrder, isPoor } from './order'
import { RateTrial } from './rate-trial'
import { holdsSignal, levelDbOf } from './sound-kind'

/** How long a page, or a system's signal, stays worth mentioning. */
const MEMORY_SECONDS = 30
/** Receivers need this long to find their signal. Until then, its absence means nothing. */
const PATIENCE_SECONDS = 3.5
/** A window asks many times a second, but the sound is judged only now and then: less often as time goes on. */
const JUDGING = { leastSeconds: 2, mostSeconds: 40, shareOfTime: 0.1 }
const JUDGED_SECONDS = 4.5
/** The level is taken from the ends of the last few blocks. */
const LEVEL_VALUES = { ofBlock: 2048, kept: 8192 }
/** Below this Eb/N0, noise explains a damaged page. */
const WEAK_PAGE_DB = 9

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
  private readonly levelSamples = new SampleHistory(LEVEL_VALUES.kept)
  /** By system. */
  private readonly latest = new Map<string, ReceiverEvent>()
  private readonly rates: RateTrial
  private judged = { seconds: -Infinity, holdsSignal: false }
  private hasEnded = false
  private wholePageSeconds = -Infinity

  constructor(private readonly options: AdvisorOptions) {
    this.rates = new RateTrial(options.format, options.wanted)
  }

  noteInput(samples: Float32Array): void {
    this.levelSamples.append(samples.subarray(-LEVEL_VALUES.ofBlock))
  }

  notePage(event: ReceiverEvent): void {
    this.latest.set(event.system, event)
    if (!event.damaged) this.wholePageSeconds = event.time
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
      ...this.surest(own).flatMap((each) => [...this.offChannel(each), ...this.reception(each)]),
      ...band.interference(),
      ...health.diagnose(),
    ]
    const decodes = own.some((each) => this.recentPage(each) && !this.recentPage(each)?.damaged)
    return inOrder([...all, ...this.wrongRate(all), ...this.absence(all)], { decodes })
  }

  /** A receiver may take a scrap of another system for its own, so those that have read outweigh it. */
  private surest(own: WantedSystem[]): WantedSystem[] {
    const { wanted, band } = this.options
    const hasRead = (each: WantedSystem) =>
      this.recentPage(each) !== undefined || this.isRecent(band.explainedUntilSeconds(each))
    return wanted.some(hasRead) ? own.filter(hasRead) : own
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

  /** A weak burst may end for its receiver before that has seen a word go missing. */
  private reception(wanted: WantedSystem): Diagnosis[] {
    const found = this.options.band.diagnose(wanted)
    const page = this.recentPage(wanted)
    const isWeak =
      page?.damaged && page.snrDb < WEAK_PAGE_DB && !this.isRecent(this.wholePageSeconds)
    if (!isWeak || isPoor(found)) return found
    return [...found, weakPages(wanted.system.label, page.snrDb)]
  }

  private offChannel(wanted: WantedSystem): Diagnosis[] {
    const heard = this.recentPage(wanted) ?? this.options.band.heldPlace(wanted, MEMORY_SECONDS)
    return heard ? mistuned(wanted.system.label, heard) : []
  }

  private wrongRate(found: Diagnosis[]): Diagnosis[] {
    const { band, health } = this.options
    const { rates, hasEnded } = this
    if (this.wholePageSeconds > -Infinity) return []
    const isUnread =
      band.heldUntilSeconds === -Infinity
        ? hasEnded || (this.isDue && this.hasSignal())
        : found.some(({ code }) => code !== 'idle')
    if (isUnread) rates.offer(() => band.sound(), hasEnded ? Infinity : health.seconds)
    return rates.diagnose(hasEnded)
  }

  /** Where no system has had its signal, and nothing explains it. */
  private absence(found: Diagnosis[]): Diagnosis[] {
    const { band } = this.options
    const isExplained = found.some(({ code }) => code !== 'clicks')
    if (!this.isDue || isExplained || this.isRecent(band.heldUntilSeconds)) return []
    if (this.hasSignal()) return [unknownSignal(band.strongestCarrier())]
    const { levelSamples } = this
    const length = Math.min(LEVEL_VALUES.kept, levelSamples.end)
    return [noSignal(levelDbOf(levelSamples.read(levelSamples.end - length, length)))]
  }

  private get isDue(): boolean {
    return this.options.health.seconds > (this.hasEnded ? 0 : PATIENCE_SECONDS)
  }

  private hasSignal(): boolean {
    const { band, health } = this.options
    if (band.isScanned) return band.strongestCarrier() !== undefined
    const ageSeconds = health.seconds - this.judged.seconds
    const { leastSeconds, mostSeconds, shareOfTime } = JUDGING
    const dueSeconds = Math.max(leastSeconds, Math.min(mostSeconds, shareOfTime * health.seconds))
    if (ageSeconds >= dueSeconds || (this.hasEnded && ageSeconds > 0)) {
      const sound = band.sound(JUDGED_SECONDS)
      this.judged = {
        seconds: health.seconds,
        holdsSignal: sound !== undefined && holdsSignal(sound),
      }
    }
    return this.judged.holdsSignal
  }
}
