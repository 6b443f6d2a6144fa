import type { SearchStatus } from '@shared/api/finder'
import type { Settings } from '@shared/api/settings'
import { formatNetwork, parseAddress } from '@shared/systems/ermes/address'
import { messageOf, UsageError } from '@shared/base/errors'
import { isOver } from '@shared/paging/offers/finder/guided-search'
import { restoreSearch, systemOfSearch, type SearchState } from '@shared/features/finder/restore'
import { findChannel, findSystem, recipientOf } from '@shared/systems'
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

interface Current extends Omit<SavedSearch, 'search'> {
  search: ReturnType<typeof restoreSearch>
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
      if (saved) this.current = { ...saved, search: restoreSearch(saved.search) }
    } catch (error) {
      this.complain(`The last search cannot be resumed: ${messageOf(error)}`)
    }
    this.show()
  }

  get status(): SearchStatus | null {
    if (!this.current) return null
    const { search, channel, practice } = this.current
    const [state, progress] = [search.save(), search.progress()]
    const { result } = progress
    const address = state.kind === 'channel' ? state.recipient : undefined
    return {
      ...progress,
      subject:
        state.kind === 'id' ? `${state.candidates} on channel ${channel}` : `Pager ${address}`,
      recipient: result && ('id' in result ? result.id : address),
      channel: result && 'channel' in result ? result.channel : channel,
      isPractice: practice !== undefined,
      revealed: isOver(progress) ? practice?.hidden : undefined,
      heldBecause: this.runner?.heldBecause,
    }
  }

  async start(setUp: SearchState, isPractice: boolean): Promise<void> {
    if (this.current) throw new UsageError('There is a search already: end it first')
    const { settings } = this.options.station
    const { channel } = settings
    const system = findSystem(systemOfSearch(setUp))
    if (findChannel(channel).system !== system) {
      throw new UsageError(`This search needs the station on a channel of ${system.label}`)
    }
    if (isPractice) requireSimulation(settings)
    else if (setUp.kind === 'channel') requireOwnNetwork(setUp.recipient, settings)
    const state =
      setUp.kind === 'id' ? setUp : { ...setUp, recipient: recipientOf(channel, setUp.recipient) }
    this.current = {
      search: restoreSearch(state),
      channel: state.kind === 'id' ? channel : String(state.channels[0]),
      ownFsi: null,
      practice: isPractice ? drawPractice(state, settings) : undefined,
    }
    await this.resume()
  }

  async resume(): Promise<void> {
    const { station } = this.options
    if (!this.current || this.runner || isOver(this.current.search.progress())) return
    const { search, practice } = this.current
    if (practice) requireSimulation(station.settings)
    const state = search.save()
    const channel =
      state.kind === 'id' ? this.current.channel : String(state.channels[state.cursor])
    this.runner = new SearchRunner({
      station,
      search,
      channel,
      nowSeconds: () => this.nowSeconds,
      onStep: () => this.onStep(),
      onInterrupted: (reason) => {
        this.pause()
        station.notify({ severity: 'info', text: `The search is paused: ${reason}.` })
      },
    })
    this.current.ownFsi ??= station.settings.systems.ermes.transmitter.fsi
    search.resume()
    this.save()
    this.runner.tune(channel)
    if (practice) station.configure(hidingPatch(state, practice, station.settings))
    this.show()
    await station.resume()
  }

  pause(): void {
    const { current, runner } = this
    if (!current || !runner) return
    this.runner = undefined
    runner.close()
    current.search.pause()
    this.restoreFsi(current)
    this.save()
    this.show()
  }

  end(): void {
    const { station } = this.options
    const { current } = this
    if (!current) return
    this.pause()
    this.restoreFsi(current)
    if (current.practice) {
      station.configure(restoringPatch(current.search.save(), current.practice, station.settings))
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

  /** Once only, since the user may set another afterwards. */
  private restoreFsi(current: Current): void {
    const { search, ownFsi: fsi } = current
    current.ownFsi = null
    if (fsi === null || search.save().kind !== 'channel') return
    this.options.station.configure({ systems: { ermes: { transmitter: { fsi } } } })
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
      this.document.update(() => (current ? { ...current, search: current.search.save() } : null))
    } catch (error) {
      this.complain(`The search cannot be saved: ${messageOf(error)}`)
    }
  }

  private complain(text: string): void {
    this.options.station.notify({ severity: 'error', text })
  }
}

/** A pager locks only to its own network, so on another the search could find nothing. */
function requireOwnNetwork(address: string, { systems }: Settings): void {
  const { network } = parseAddress(address)
  const home = network && formatNetwork(network)
  if (!home || home === systems.ermes.transmitter.network) return
  throw new UsageError(`This pager's network is ${home}: set it in the network settings first`)
}
