import type { RecordingState } from '@shared/api/recordings'
import { computed, ref } from 'vue'
import { call, useTopic } from '../../stores/connection'
import { pickFiles, stationPaths } from '../../stores/files'
import { currentView } from '../../stores/preferences'
import { attempt } from '../../stores/problems'
import { desktop } from '../../stores/transport'

export type OpenState = RecordingState & Required<Pick<RecordingState, 'info'>>

const listed = useTopic('recordingPages')

export const recording = useTopic('recording')
export const recorder = useTopic('recorder')
export const pages = computed(() => listed.value ?? [])
export const source = ref<'live' | 'recording'>('live')
/** While a file is being uploaded, or a demo made. */
export const isFetching = ref(false)

export function showRecording(): void {
  currentView.value = 'inspect'
  source.value = 'recording'
}

async function open(fetchAndOpen: () => Promise<unknown>): Promise<void> {
  isFetching.value = true
  showRecording()
  await attempt(fetchAndOpen)
  isFetching.value = false
}

export const openPath = (path: string) => open(() => call('openRecording', { path }))
export const openDemo = (system: string) => open(() => call('openDemo', { system }))

/** Of several files one is opened, which may be half of a SigMF pair. */
export async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0) return
  await open(async () => {
    const paths = await stationPaths(files)
    const path = paths.find((each) => /\.sigmf-meta$/i.test(each)) ?? paths[0]
    await call('openRecording', { path })
  })
}

export async function chooseRecording(): Promise<void> {
  if (!desktop) return openFiles(await pickFiles({ multiple: true }))
  const path = await desktop.chooseFileToOpen()
  if (path) await openPath(path)
}

export const nameOfPath = (path: string) => path.split(/[/\\]/).at(-1) ?? path
