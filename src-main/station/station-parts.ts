import type { Settings } from '@shared/api/settings'
import type { Notice } from '@shared/api/station'
import type { DeviceRegistry } from '../hardware/devices/device-registry'
import type { EngineHost } from '../engine/engine-host'
import type { LiveSettings } from '../engine/engine-types'
import type { Direction } from '../hardware/devices/device'
import type { Taps } from './taps'

/** What the station's sending and receiving halves share. */
export interface StationParts {
  engine: EngineHost
  devices: DeviceRegistry
  taps: Taps
  settings(): Settings
  notify(notice: Notice): void
  /** Takes back the notices about this subject. */
  withdraw(subject: string): void
  changed(): void
}

export function liveSettingsOf(settings: Settings): LiveSettings {
  const { air, faults, systems } = settings
  const { transmitter, pager } = systems[settings.system]
  const receivers = Object.entries(systems).map(([name, { receiver }]) => [name, receiver] as const)
  return { transmitter, receivers: Object.fromEntries(receivers), pager, air, faults }
}

export async function detachStream({ engine, taps }: StationParts, direction: Direction) {
  // An engine that has died holds no stream anyway.
  await engine.client.call('stopStream', direction).catch(() => undefined)
  taps.endStream(direction)
}
