import { TUNE_COMMANDS } from '@shared/api/tune'
import { canTune, requireFitting } from '@shared/features/tune/tuned-system'
import { SYSTEMS } from '@shared/systems'
import { isDeepStrictEqual } from 'node:util'
import type { FeatureContext } from '../../station/feature'
import { tunedSystemOf } from './live-meters'
import { Profiles } from './profiles'
import { TuneMonitor } from './tune-monitor'

export function addTuneFeature(context: FeatureContext): void {
  const { station, hub, onClose } = context
  const monitor = new TuneMonitor(context)
  const profiles = new Profiles(station)
  onClose(() => monitor.close())
  hub.publish('profiles', profiles.list())

  const served = SYSTEMS.filter(canTune).map(({ name }) => name)
  const publishTarget = () => {
    const target = { system: tunedSystemOf(station.settings), served }
    if (!isDeepStrictEqual(target, hub.current('tuneTarget'))) hub.publish('tuneTarget', target)
  }
  publishTarget()
  station.on('settings', publishTarget)

  hub.handle(TUNE_COMMANDS, {
    sendTestSignal: async ({ signal }) => {
      if (signal) requireFitting(signal, station.settings.system)
      station.setTestSignal(signal)
      if (signal) await station.resume()
    },
    calibrateAudio: ({ actual }) => monitor.calibrate(actual),
    saveProfile: ({ name, replace }) => hub.publish('profiles', profiles.save(name, replace)),
    loadProfile: ({ name }) => profiles.load(name),
    deleteProfile: ({ name }) => hub.publish('profiles', profiles.delete(name)),
  })
}
