// A practice search runs against the drawn pager, which is given one of the candidates in secret.
import { DEVICE_SIMULATED, type Settings, type SettingsPatch } from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import { SeededRandom } from '@shared/dsp/random'
import type { OfferedSearch } from '@shared/features/finder/searches'
import { randomInt } from 'node:crypto'
import type { Practice } from './saved-search'

export function requireSimulation({ input, output }: Settings): void {
  if (input === DEVICE_SIMULATED && output === DEVICE_SIMULATED) return
  throw new UsageError('A practice needs the simulated air as both input and output')
}

export function drawPractice(
  { system, offer }: OfferedSearch,
  state: object,
  settings: Settings,
): Practice {
  const hidden = offer.draw(state, new SeededRandom(randomInt(2 ** 32)))
  return { ownSettings: settings.systems[system.name].pager, hidden }
}

/** For a station that is on a channel of the search's system. */
export function hidingPatch(
  { system, offer }: OfferedSearch,
  state: object,
  { hidden }: Practice,
  { systems }: Settings,
): SettingsPatch {
  const { pager, channel = null } = offer.hide(state, hidden, systems[system.name].transmitter)
  return { pagerChannel: channel, systems: { [system.name]: { pager } } }
}

export function restoringPatch(
  { system }: OfferedSearch,
  { ownSettings }: Practice,
  settings: Settings,
): SettingsPatch {
  return {
    ...(settings.system === system.name && { pagerChannel: null }),
    systems: { [system.name]: { pager: ownSettings } },
  }
}
