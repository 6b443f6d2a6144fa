import type { Settings } from '@shared/api/settings'
import type { Notice } from '@shared/api/station'
import type { DeviceRegistry } from '../hardware/devices/device-registry'
import type { EngineHost } from '../engine/engine-host'
import type { Direction, LiveSettings } from '../engine/engine-types'
import type { Taps } from './taps'

/** What the station's sending and receiving halves share. */
export interface StationParts {
  engine: EngineHost
  devices: DeviceRegistry
  taps: Taps
  settings(): Settings
  notify(notice: Notice): void
  changed(): void
}

export function liveSettingsOf(settings: Settings): LiveSettings {
  const { air, faults, systems } = settings
  return { ...systems[settings.system], air, faults }
}

export async function detachStream({ engine, taps }: StationParts, direction: Direction) {
  // An engine that has died holds no stream anyway.
  await engine.client.call('stopStream', direction).catch(() => undefined)
  taps.endStream(direction)
}
