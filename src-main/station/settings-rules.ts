import { DEVICE_OFF, settingsSchema, type Settings, type SettingsPatch } from '@shared/api/settings'
import { withPatch } from '@shared/api/settings-patch'
import { UsageError } from '@shared/base/errors'
import type { Channel } from '@shared/paging/channel'
import type { PagingSystem } from '@shared/paging/paging-system'
import { channelNamesOf, findChannel, findSystem, SYSTEMS } from '@shared/systems'
import { validate } from '@shared/base/validate'

/** Checks settings against the paging systems, and fills in every default. */
export function completeSettings(given: unknown): Settings {
  const settings = validate(settingsSchema, given)
  const system = systemOf(settings)
  const channel = settings.channel
    ? channelIn(system, settings.channel)
    : presetFor(system, settings)
  const channelOfSystem = (name: string) => {
    const other = findChannel(name, system.name)
    if (other.system === system) return other.channel.name
    throw new UsageError(`Channels ${channel.name} and ${name} belong to different systems`)
  }
  const extraChannels = new Set(settings.extraChannels.map(channelOfSystem))
  extraChannels.delete(channel.name)
  checkMonitor(settings)

  const systems = SYSTEMS.map(({ name, transmitter, receiver, pager }) => {
    const parts = settings.systems[name] as Partial<Settings['systems'][string]> | undefined
    const completed = {
      transmitter: { ...validate(transmitter.settingsSchema, parts?.transmitter ?? {}) },
      receiver: { ...validate(receiver.settingsSchema, parts?.receiver ?? {}) },
      pager: { ...validate(pager.settingsSchema, parts?.pager ?? {}) },
    }
    return [name, completed] as const
  })
  return {
    ...settings,
    system: system.name,
    channel: channel.name,
    extraChannels: [...extraChannels],
    pagerChannel: settings.pagerChannel && channelOfSystem(settings.pagerChannel),
    systems: Object.fromEntries(systems),
  }
}

function systemOf({ system, channel }: Settings): PagingSystem {
  if (system) return findSystem(system)
  return channel ? findChannel(channel).system : SYSTEMS[0]
}

function channelIn(system: PagingSystem, name: string): Channel {
  const found = findChannel(name, system.name)
  if (found.system === system) return found.channel
  throw new UsageError(`${system.label} has no channel ${name}; use ${channelNamesOf(system)}`)
}

function presetFor({ channels }: PagingSystem, { frequencyHz }: Settings): Channel {
  return channels.find((channel) => channel.frequencyHz === frequencyHz) ?? channels[0]
}

/** The monitor plays unarmed, so it must not be what feeds the transmitter. */
function checkMonitor({ monitor: { address }, output }: Settings): void {
  if (address === DEVICE_OFF) return
  if (!/^audio(:|$)/.test(address)) {
    throw new UsageError(`The monitor must be a sound card (audio or audio:NAME), not "${address}"`)
  }
  if (address.toLowerCase() === output.toLowerCase()) {
    throw new UsageError('The monitor plays unarmed, so it cannot be the sound card of the output')
  }
}

export function patchSettings(settings: Settings, patch: SettingsPatch): Settings {
  for (const name of Object.keys(patch.systems ?? {})) findSystem(name)
  const system = systemAfter(settings, patch)
  const untuned = { channel: '', extraChannels: [], pagerChannel: null, frequencyHz: null }
  const before = { ...settings, ...(system !== settings.system && untuned) }
  return completeSettings({ ...withPatch(before, patch), system })
}

/** A patch that names only a channel means that channel's system. */
function systemAfter(settings: Settings, { system, channel }: SettingsPatch): string {
  if (system) return findSystem(String(system)).name
  return findChannel(String(channel || settings.channel), settings.system).system.name
}
