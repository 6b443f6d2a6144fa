import { EAR_KEY, FINDER_COMMANDS } from '@shared/api/finder'
import type { FeatureContext } from '../../station/feature'
import { Ear } from './ear'
import { Finder } from './finder'

/** The guided searches for a pager's identity. */
export function addFinderFeature({ station, hub, onClose }: FeatureContext): void {
  const finder = new Finder({ station, onChange: (status) => hub.publish('search', status) })
  const ear = new Ear({
    station,
    onBeep: () => finder.beep(),
    onChange: (status) => hub.publish('ear', status),
  })
  onClose(() => {
    finder.close()
    return ear.close()
  })

  hub.handle(FINDER_COMMANDS, {
    startSearch: ({ search, isPractice }) => finder.start(search, isPractice),
    pauseSearch: () => finder.pause(),
    resumeSearch: () => finder.resume(),
    endSearch: () => {
      finder.end()
      return ear.choose(EAR_KEY)
    },
    reportBeep: () => ear.report(),
    chooseEar: ({ address }) => ear.choose(address),
  })
}
