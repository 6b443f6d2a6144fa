import { DEVICE_OFF, settingsSchema, type Settings, type SettingsPatch } from '@shared/api/settings'
import { UsageError } from '@shared/base/errors'
import { findChannel, findSystem, SYSTEMS } from '@shared/systems'
import { validate } from '@shared/base/validate'

/** Checks settings against the paging systems, and fills in every default. */
export function completeSettings(given: unknown): Settings {
  const settings = validate(settingsSchema, given)
  const { system, channel } = findChannel(settings.channel)
  const channelOfSystem = (name: string) => {
    const other = findChannel(name)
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
    channel: channel.name,
    extraChannels: [...extraChannels],
    pagerChannel: settings.pagerChannel && channelOfSystem(settings.pagerChannel),
    systems: Object.fromEntries(systems),
  }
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
  const systems = { ...settings.systems }
  for (const [name, parts] of Object.entries(patch.systems ?? {})) {
    const before = systems[findSystem(name).name]
    systems[name] = {
      transmitter: { ...before.transmitter, ...parts.transmitter },
      receiver: { ...before.receiver, ...parts.receiver },
      pager: { ...before.pager, ...parts.pager },
    }
  }
  const changesSystem =
    findChannel(String(patch.channel ?? settings.channel)).system !==
    findChannel(settings.channel).system
  return completeSettings({
    ...settings,
    ...(changesSystem && { extraChannels: [], pagerChannel: null, frequencyHz: null }),
    ...patch,
    air: { ...settings.air, ...patch.air },
    preferences: { ...settings.preferences, ...patch.preferences },
    systems,
  })
}
