import { REPORTS_COMMANDS, type ReportSubject } from '@shared/api/reports'
import { UsageError } from '@shared/base/errors'
import { WorkerClient } from '../../platform/worker-calls'
import { wholeInspection } from '@shared/api/station'
import type { FeatureContext } from '../../station/feature'
import type { Hub } from '../../station/hub'
import type { Material, ReportService } from './report-service'
import { RunDiary } from './run-diary'

/** A report shows what the window was shown, so it takes its material from the topics. */
export function addReportsFeature({ station, hub, onClose }: FeatureContext): void {
  const diary = new RunDiary(hub)
  const threads = new Set<WorkerClient<ReportService>>()
  onClose(() => Promise.all([...threads].map((thread) => thread.close())))

  function materialOf(subject: ReportSubject): Material {
    const state = { settings: station.settings, status: station.status }
    if (subject.kind === 'lab') return subject
    if (subject.kind === 'recording') return recordingMaterial(hub)
    if (subject.kind === 'live') {
      const inspection = wholeInspection(
        hub.current('inspection'),
        hub.current('lastingInspection'),
      )
      return { kind: 'live', run: { ...state, ...diary.run, inspection } }
    }
    const frame = hub.current('tune')
    if (!frame) throw new UsageError('There is nothing to report: no input is being measured')
    return { kind: 'tune', station: state, frame }
  }

  hub.handle(REPORTS_COMMANDS, {
    makeReport: async ({ subject, format }) => {
      const material = materialOf(subject)
      const thread = new WorkerClient<ReportService>('report')
      threads.add(thread)
      try {
        return await thread.call('render', material, format)
      } finally {
        threads.delete(thread)
        await thread.close()
      }
    },
  })
}

function recordingMaterial(hub: Hub): Material {
  const state = hub.current('recording')
  if (!state?.info) throw new UsageError('There is nothing to report: no recording is open')
  const { path, info, diagnoses, notes, decodedShare, outcome } = state
  const pages = hub.current('recordingPages') ?? []
  const remark =
    decodedShare === undefined ? undefined : 'Decoding had not ended, so pages may be missing.'
  const overrides = { ...state.overrides, ...state.revised }
  const findings = { info, pages, diagnoses, notes, outcome, remark }
  return { kind: 'recording', path, overrides, findings }
}
