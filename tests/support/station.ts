import type { DeviceDriver } from '@main/hardware/devices/device'
import { DeviceRegistry } from '@main/hardware/devices/device-registry'
import { createDevices } from '@main/hardware/devices/drivers'
import { completeSettings } from '@main/station/settings-rules'
import { Station } from '@main/station/station'
import type { HeardEntry, SentEntry } from '@shared/api/station'
import { onTestFinished } from 'vitest'
import { useEnvironment } from './devices'
import { scratchFolder } from './scratch'

/** A started station with a home of its own, and what it has told. It is closed with the test. */
export async function startStation(
  settings: object = {},
  { hasWindow = false, drivers }: { hasWindow?: boolean; drivers?: DeviceDriver[] } = {},
) {
  useEnvironment({ FUNKRUF_HOME: scratchFolder() })
  const devices = drivers ? new DeviceRegistry(drivers) : createDevices({ overwriteFiles: true })
  const station = new Station({ settings: completeSettings(settings), devices, hasWindow })
  const told = { heard: [] as HeardEntry[], sent: [] as SentEntry[], notices: [] as string[] }
  station.on('heard', (entry) => told.heard.push(entry))
  station.on('sent', (entry) => told.sent.push(entry))
  station.on('notice', ({ text }) => told.notices.push(text))
  onTestFinished(() => station.close())
  await station.start()
  return { station, ...told, recipients: () => told.heard.map(({ recipient }) => recipient) }
}
