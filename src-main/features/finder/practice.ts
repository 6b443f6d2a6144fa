// A practice search runs against the drawn pager, which is given one of the candidates in secret.
import { DEVICE_SIMULATED, type Settings, type SettingsPatch } from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import { parseCandidates } from '@shared/paging/offers/finder/candidates'
import { SUBSET_COUNT } from '@shared/systems/ermes/finder/channel-search-state'
import { systemOfSearch, type SearchState } from '@shared/features/finder/restore'
import { findChannel } from '@shared/systems'
import { randomInt } from 'node:crypto'
import type { Practice } from './saved-search'

export function requireSimulation({ input, output }: Settings): void {
  if (input === DEVICE_SIMULATED && output === DEVICE_SIMULATED) return
  throw new UsageError('A practice needs the simulated air as both input and output')
}

export function drawPractice(search: SearchState, settings: Settings): Practice {
  const ownSettings = settings.systems[systemOfSearch(search)].pager
  if (search.kind === 'id') {
    const candidates = parseCandidates(search.candidates)
    return { ownSettings, hidden: { id: candidates.at(randomInt(candidates.count)) } }
  }
  const channel = String(search.channels[randomInt(search.channels.length)])
  return { ownSettings, hidden: { channel, fsn: randomInt(SUBSET_COUNT) } }
}

/** For a station that is on a channel of the search's system. */
export function hidingPatch(
  search: SearchState,
  { hidden }: Practice,
  { systems }: Settings,
): SettingsPatch {
  if ('id' in hidden) {
    return { pagerChannel: null, systems: { eurosignal: { pager: { ids: [hidden.id] } } } }
  }
  const pager = {
    ...(search.kind === 'channel' && { address: search.recipient }),
    network: systems.ermes.transmitter.network,
    fsn: hidden.fsn,
    batterySaving: 0,
  }
  return { pagerChannel: hidden.channel, systems: { ermes: { pager } } }
}

export function restoringPatch(
  search: SearchState,
  { ownSettings }: Practice,
  { channel }: Settings,
): SettingsPatch {
  const system = systemOfSearch(search)
  return {
    ...(findChannel(channel).system.name === system && { pagerChannel: null }),
    systems: { [system]: { pager: ownSettings } },
  }
}
