import { RECORDINGS_COMMANDS } from '@shared/api/recordings'
import type { FeatureContext } from '../../station/feature'
import { resolveTyped } from './folder'
import { Workbench } from './inspect/workbench'
import { exportPages } from './inspect/page-export'
import { Recorder } from './record/recorder'

export function addRecordingsFeature({ station, hub, file, onClose }: FeatureContext): void {
  const workbench = new Workbench({
    onState: (state) => hub.publish('recording', state),
    onPages: (pages) => hub.publish('recordingPages', pages),
    notify: (notice) => station.notify(notice),
  })
  const recorder = new Recorder(station, (state) => hub.publish('recorder', state))
  onClose(() => Promise.all([workbench.dispose(), recorder.close()]))
  if (file) workbench.open(file)

  hub.handle(RECORDINGS_COMMANDS, {
    openRecording: ({ path }) => workbench.open(path),
    openDemo: ({ system }) => workbench.openDemo(system),
    rereadRecording: ({ overrides }) => workbench.reread(overrides),
    closeRecording: () => workbench.close(),
    surveyRecording: (request) => workbench.current?.survey(request) ?? null,
    viewRecording: (request) => workbench.current?.view(request) ?? null,
    decodeRecording: (request) => workbench.session.decode(request),
    cancelDecoding: () => workbench.current?.cancelDecoding(),
    addNote: (note) => workbench.session.changeNotes((notes) => [...notes, note]),
    deleteNote: ({ index }) =>
      workbench.session.changeNotes((notes) => notes.filter((_, place) => place !== index)),
    saveSelection: ({ span, path, overwrite }) =>
      workbench.session.save(span, resolveTyped(path), overwrite),
    cancelSaving: () => workbench.current?.cancelSaving(),
    exportRecordingPages: () => exportPages(workbench.session.pages),
    startRecording: (request) => recorder.start(request),
    stopRecording: () => recorder.stop(),
    saveLastSeconds: (request) => recorder.saveLastSeconds(request),
    cutOutPage: (page) => recorder.cutOut(page, workbench.current?.path),
  })
}
