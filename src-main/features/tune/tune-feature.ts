import { TUNE_COMMANDS } from '@shared/api/tune'
import type { FeatureContext } from '../../station/feature'
import { Profiles } from './profiles'
import { TuneMonitor } from './tune-monitor'

export function addTuneFeature(context: FeatureContext): void {
  const { station, hub, onClose } = context
  const monitor = new TuneMonitor(context)
  const profiles = new Profiles(station)
  onClose(() => monitor.close())
  hub.publish('profiles', profiles.list())

  hub.handle(TUNE_COMMANDS, {
    sendTestSignal: async ({ signal }) => {
      station.setTestSignal(signal)
      if (signal) await station.resume()
    },
    calibrateAudio: ({ actual }) => monitor.calibrate(actual),
    saveProfile: ({ name, replace }) => hub.publish('profiles', profiles.save(name, replace)),
    loadProfile: ({ name }) => profiles.load(name),
    deleteProfile: ({ name }) => hub.publish('profiles', profiles.delete(name)),
  })
}
