import type { RecordingOverrides } from '@shared/api/recording-formats'
import type { ReportFormat } from '@shared/api/reports'
import type { TuneFrame } from '@shared/api/tune'
import type { NamedRun, Run } from '@shared/features/lab/run'
import { openRecording } from '../../files/formats/open-recording'
import { renderReport } from './render-report'
import type { Report } from './report'
import { labReport } from './subjects/lab-report'
import { liveReport, type LiveRun } from './subjects/live-report'
import { recordingReport, type RecordingFindings } from './subjects/recording-report'
import { stationFacts, stationSubject, type StationState } from './subjects/station-facts'
import { tuneReport } from './subjects/tune-report'

/** All that a report rests on, as plain data. */
export type Material =
  | { kind: 'recording'; path: string; overrides: RecordingOverrides; findings: RecordingFindings }
  | { kind: 'live'; run: LiveRun }
  | { kind: 'tune'; station: StationState; frame: TuneFrame }
  | { kind: 'lab'; run: Run; overlays: NamedRun[] }

/** Drawing takes long enough to hold up a transmitter's guard, so a thread does it. */
export class ReportService {
  async render(material: Material, format: ReportFormat): Promise<Uint8Array> {
    return renderReport(await reportOf(material), format)
  }
}

async function reportOf(material: Material): Promise<Report> {
  switch (material.kind) {
    case 'live':
      return liveReport(material.run)
    case 'lab':
      return labReport(material.run, material.overlays)
    case 'tune': {
      const { station, frame } = material
      return tuneReport({
        subject: stationSubject(station),
        source: stationFacts(station),
        method: `The live meters at one moment${frame.isCalibrated ? ', with calibrated audio' : ''}.`,
        system: frame.system,
        measurement: frame,
      })
    }
    case 'recording': {
      const recording = await openRecording(material.path, material.overrides)
      return recordingReport(recording, material.findings).finally(() => recording.close())
    }
  }
}
