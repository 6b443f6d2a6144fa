import type { SearchStatus } from '@shared/api/finder'
import { messageOf, UsageError } from '@shared/base/errors'
import { isOver, type GuidedSearch } from '@shared/paging/offers/finder/guided-search'
import {
  offerOf,
  restoreSearch,
  type OfferedSearch,
  type SearchState,
} from '@shared/features/finder/searches'
import { validate } from '@shared/base/validate'
import { isDeepStrictEqual } from 'node:util'
import type { Station } from '../../station/station'
import { drawPractice, hidingPatch, requireSimulation, restoringPatch } from './practice'
import { savedSearchDocument, type SavedSearch } from './saved-search'
import { SearchRunner } from './search-runner'

/** A sweep changes with every page, and need not wear the disk for that. */
const SAVE_INTERVAL_SECONDS = 5

export interface FinderOptions {
  station: Station
  onChange(status: SearchStatus | null): void
  /** The clock that the signal runs by; real time by default. */
  nowSeconds?(): number
}

interface Current extends OfferedSearch, Omit<SavedSearch, 'search' | 'system'> {
  search: GuidedSearch
}

/** The one guided search of a station: its start, pauses and end, and its copy on the disk. */
export class Finder {
  private readonly document = savedSearchDocument((text) => this.complain(text))
  private current?: Current
  private runner?: SearchRunner
  private shown?: SearchStatus | null
  private savedAtSeconds = -Infinity

  constructor(private readonly options: FinderOptions) {
    try {
      const saved = this.document.read()
      if (saved)
        this.current = {
          ...saved,
          ...offerOf(saved.search, saved.system),
          search: restoreSearch(saved.search, saved.system),
        }
    } catch (error) {
      this.complain(`The last search cannot be resumed: ${messageOf(error)}`)
    }
    this.show()
  }

  get status(): SearchStatus | null {
    if (!this.current) return null
    const { system, offer, search, channel, practice } = this.current
    const [state, progress] = [search.save(), search.progress()]
    const revealed = isOver(progress) ? practice?.hidden : undefined
    const found = progress.result && offer.reach(state, progress.result)
    return {
      ...progress,
      ...found,
      system: system.name,
      subject: offer.subject(state, channel),
      channel: found?.channel ?? channel,
      isPractice: practice !== undefined,
      revealed,
      revealedText: revealed && offer.describe(revealed),
      heldBecause: this.runner?.heldBecause,
    }
  }

  async start(setUp: SearchState, isPractice: boolean): Promise<void> {
    if (this.current) throw new UsageError('There is a search already: end it first')
    const { settings } = this.options.station
    const offered = offerOf(setUp, settings.system)
    const { system, offer } = offered
    const typed = validate(offer.stateSchema, setUp)
    if (system.name !== settings.system) {
      throw new UsageError(`This search needs the station on a channel of ${system.label}`)
    }
    if (isPractice) requireSimulation(settings)
    const { transmitter } = settings.systems[system.name]
    const state = offer.prepare?.(typed, { transmitter, isPractice }) ?? typed
    this.current = {
      ...offered,
      search: restoreSearch(state, system.name),
      channel: offer.channelOf?.(state) ?? settings.channel,
      practice: isPractice ? drawPractice(offered, state, settings) : undefined,
    }
    await this.resume()
  }

  async resume(): Promise<void> {
    const { station } = this.options
    if (!this.current || this.runner || isOver(this.current.search.progress())) return
    const { system, offer, search, practice } = this.current
    if (practice) requireSimulation(station.settings)
    const state = search.save()
    const channel = offer.channelOf?.(state) ?? this.current.channel
    this.runner = new SearchRunner({
      station,
      system: system.name,
      search,
      channel,
      nowSeconds: () => this.nowSeconds,
      onStep: () => this.onStep(),
      onInterrupted: (reason) => {
        this.pause()
        station.notify({ severity: 'info', text: `The search is paused: ${reason}.` })
      },
    })
    this.current.replaced ??= station.settings.systems[system.name].transmitter
    search.resume()
    this.save()
    this.runner.tune(channel)
    if (practice) station.configure(hidingPatch(this.current, state, practice, station.settings))
    this.show()
    await station.resume()
  }

  pause(): void {
    const { current, runner } = this
    if (!current || !runner) return
    this.runner = undefined
    runner.close()
    current.search.pause()
    this.restoreSettings(current)
    this.save()
    this.show()
  }

  end(): void {
    const { station } = this.options
    const { current } = this
    if (!current) return
    this.pause()
    this.restoreSettings(current)
    if (current.practice) {
      station.configure(restoringPatch(current, current.practice, station.settings))
    }
    this.current = undefined
    this.save()
    this.show()
  }

  beep(): void {
    this.runner?.beep()
  }

  close(): void {
    this.pause()
  }

  private get nowSeconds(): number {
    return this.options.nowSeconds?.() ?? performance.now() / 1000
  }

  /** Once only, since the user may set others afterwards. */
  private restoreSettings(current: Current): void {
    const { system, offer, replaced } = current
    current.replaced = undefined
    if (!replaced || offer.trialSettings.length === 0) return
    const transmitter = Object.fromEntries(
      offer.trialSettings.map((name) => [name, replaced[name]]),
    )
    this.options.station.configure({ systems: { [system.name]: { transmitter } } })
  }

  private onStep(): void {
    const { status } = this
    if (!status || isOver(status)) return this.pause()
    const isDue = this.nowSeconds - this.savedAtSeconds > SAVE_INTERVAL_SECONDS
    if (status.stage !== this.shown?.stage || isDue) this.save()
    this.show()
  }

  private show(): void {
    const { status } = this
    if (!isDeepStrictEqual(status, this.shown)) this.options.onChange((this.shown = status))
  }

  /** A search that cannot be stored still runs. */
  private save(): void {
    const { current } = this
    this.savedAtSeconds = this.nowSeconds
    try {
      this.document.update(() => (current ? storedFormOf(current) : null))
    } catch (error) {
      this.complain(`The search cannot be saved: ${messageOf(error)}`)
    }
  }

  private complain(text: string): void {
    this.options.station.notify({ severity: 'error', text })
  }
}

function storedFormOf({
  system,
  offer,
  search,
  channel,
  replaced,
  practice,
}: Current): SavedSearch {
  const state = { ...search.save(), kind: offer.kind }
  return { system: system.name, search: state, channel, replaced, practice }
}
