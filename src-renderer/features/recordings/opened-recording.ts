import type { RecordingState } from '@shared/api/recordings'
import type { PageStart } from '@shared/features/recordings/page-list'
import { computed, ref, shallowRef } from 'vue'
import { call, useTopic } from '../../stores/connection'
import { pickFiles, stationPaths } from '../../stores/files'
import { currentView } from '../../stores/preferences'
import { attempt } from '../../stores/problems'
import { useReloadProof } from '../../stores/reload-proof'
import { systems } from '../../stores/station'
import { desktop } from '../../stores/transport'
import { fileToOpen } from './sigmf-pair'

export type OpenState = RecordingState & Required<Pick<RecordingState, 'info'>>

const listed = useTopic('recordingPages')

export const recording = useTopic('recording')
export const recorder = useTopic('recorder')
export const pages = computed(() => listed.value ?? [])
export const foundSystems = computed(() =>
  systems.value.filter(({ name }) => pages.value.some(({ system }) => system === name)),
)
export const source = useReloadProof<'live' | 'recording'>('source', 'live')
/** The page that the recording at `path` is opened for. */
export const wantedPage = shallowRef<PageStart & { path: string }>()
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

export async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0) return
  await open(async () => {
    const names = files.map(({ name }) => name)
    const index = fileToOpen(names, { seesFolder: desktop !== undefined })
    await call('openRecording', { path: (await stationPaths(files))[index] })
  })
}

export async function chooseRecording(): Promise<void> {
  if (!desktop) return openFiles(await pickFiles({ multiple: true }))
  const path = await desktop.chooseFileToOpen()
  if (path) await openPath(path)
}

export const nameOfPath = (path: string) => path.split(/[/\\]/).at(-1) ?? path
