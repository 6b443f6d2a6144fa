import { createDevices } from './hardware/devices/drivers'
import { addFinderFeature } from './features/finder/finder-feature'
import { addLabFeature } from './features/lab/lab-feature'
import { addLogbookFeature } from './features/logbook/logbook-feature'
import { addRecordingsFeature } from './features/recordings/recordings-feature'
import { addReportsFeature } from './features/reports/reports-feature'
import { addTelephoneFeature } from './features/telephone/telephone-feature'
import { addTuneFeature } from './features/tune/tune-feature'
import type { Feature } from './station/feature'
import { Hub } from './station/hub'
import { Station } from './station/station'
import { addStationFeature } from './station/station-feature'
import { StoredSettings } from './station/stored-settings'
import { SYSTEM_FEATURES } from './systems'

const FEATURES: Feature[] = [
  addStationFeature,
  addRecordingsFeature,
  addLogbookFeature,
  addReportsFeature,
  addTuneFeature,
  addLabFeature,
  addTelephoneFeature,
  addFinderFeature,
  ...SYSTEM_FEATURES,
]

export interface Instrument {
  hub: Hub
  station: Station
  close(): Promise<void>
}

/** A station with its remembered settings and all features, for the desktop and the browser. */
export function openInstrument(file?: string): Instrument {
  const stored = new StoredSettings()
  const devices = createDevices({ overwriteFiles: false })
  const station = new Station({ settings: stored.load(), devices, hasWindow: true })
  const hub = new Hub()
  const cleanUps: (() => unknown)[] = [() => stored.flush()]
  const onClose = (cleanUp: () => unknown) => void cleanUps.push(cleanUp)
  for (const addFeature of FEATURES) addFeature({ station, hub, file, onClose })
  stored.follow(station)
  station.startInBackground()

  let closing: Promise<void> | undefined
  const close = async () => {
    await station.close()
    await Promise.all(cleanUps.map(async (cleanUp) => cleanUp()))
  }
  return { hub, station, close: () => (closing ??= close()) }
}
