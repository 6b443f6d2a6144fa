import { LAB_COMMANDS } from '@shared/api/lab'
import { UsageError } from '@shared/base/errors'
import type { Run } from '@shared/features/lab/run'
import type { FeatureContext } from '../../station/feature'
import { runExperiment } from './run-experiment'
import { SavedRuns } from './saved-runs'

export function addLabFeature({ station, hub, onClose }: FeatureContext): void {
  const saved = new SavedRuns((text) => station.notify({ severity: 'error', text }))
  const show = (run: Run) => hub.publish('lab', run)
  let running: { controller: AbortController; ended: Promise<void> } | undefined

  async function cancel(): Promise<void> {
    running?.controller.abort()
    await running?.ended
  }

  onClose(cancel)
  hub.publish('lab', null)
  hub.publish('savedRuns', saved.list())
  hub.handle(LAB_COMMANDS, {
    runExperiment(experiment) {
      if (running) throw new UsageError('An experiment is running. Cancel it first')
      const controller = new AbortController()
      const options = { signal: controller.signal, givesWay: true, onUpdate: show }
      const ended = runExperiment(experiment, options).then((run) => {
        running = undefined
        show(run)
      })
      running = { controller, ended }
    },
    cancelExperiment: cancel,
    saveRun(named) {
      const runs = saved.add(named)
      hub.publish('savedRuns', runs)
      return runs[0].name
    },
    deleteRun: ({ name }) => hub.publish('savedRuns', saved.delete(name)),
  })
}
