import type { Settings, SettingsPatch } from './settings'

/** The settings with a patch laid over them, as `SettingsPatch` describes. Nothing is checked. */
export function withPatch(settings: Settings, patch: SettingsPatch): Settings {
  const systems = { ...settings.systems }
  for (const [name, parts] of Object.entries(patch.systems ?? {})) {
    const before = systems[name] as Settings['systems'][string] | undefined
    systems[name] = {
      transmitter: { ...before?.transmitter, ...parts.transmitter },
      receiver: { ...before?.receiver, ...parts.receiver },
      pager: { ...before?.pager, ...parts.pager },
    }
  }
  return {
    ...settings,
    ...patch,
    air: { ...settings.air, ...patch.air },
    preferences: { ...settings.preferences, ...patch.preferences },
    systems,
  }
}
