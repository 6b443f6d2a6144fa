import { createDevices } from '../devices/drivers'
import { addFinderFeature } from '../finder/finder-feature'
import { addLabFeature } from '../lab/lab-feature'
import { addLogbookFeature } from '../logbook/logbook-feature'
import { addRecordingsFeature } from '../recordings/recordings-feature'
import { addReportsFeature } from '../reports/reports-feature'
import { addDialFeature } from '../telephone/dial-feature'
import { addTuneFeature } from '../tune/tune-feature'
import type { Feature } from './feature'
import { Hub } from './hub'
import { Station } from './station'
import { addStationFeature } from './station-feature'
import { StoredSettings } from './stored-settings'

const FEATURES: Feature[] = [
  addStationFeature,
  addRecordingsFeature,
  addLogbookFeature,
  addReportsFeature,
  addTuneFeature,
  addLabFeature,
  addDialFeature,
  addFinderFeature,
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
