import type { SignalFormat } from '../../dsp/signal'
import type { Band } from '../band/band'
import type { WantedSystem } from '../band/tuned-channel'
import type { InputHealth } from '../input-health'
import type { PagingSystem } from '../paging-system'
import type { Diagnosis, ReceiverEvent } from '../receiver'
import { mistuned, noSignal, unknownSignal } from './air'
import { inOrder } from './order'
import { RecentSound } from './recent-sound'

/** How long a page, or a system's signal, stays worth mentioning. */
const MEMORY_SECONDS = 30
/** Receivers need this long to find their signal. Until then, its absence means nothing. */
const PATIENCE_SECONDS = 3.5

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
  private hasEnded = false

  constructor(private readonly options: AdvisorOptions) {
    this.sound = new RecentSound(options.format)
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
    const isExplained = found.some(({ code }) => code !== 'clicks')
    if (!isDue || isExplained || this.isRecent(band.heldUntilSeconds)) return []
    const carrier = band.strongestCarrier()
    if (carrier) return [unknownSignal(carrier)]
    if (!band.isScanned && this.sound.holdsSignal()) return [unknownSignal()]
    return [noSignal(this.sound.levelDb())]
  }
}
