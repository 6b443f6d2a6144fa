<script setup lang="ts">
// Always mounted, so that a recording opens from any view, and a running one is seen from any.
import { onBeforeUnmount, ref, watch } from 'vue'
import { minutesAndSeconds } from '../../components/format'
import { currentView } from '../../stores/preferences'
import { useReloadProof } from '../../stores/reload-proof'
import { desktop } from '../../stores/transport'
import {
  chooseRecording,
  openFiles,
  openPath,
  recorder,
  recording,
  showRecording,
  source,
} from './opened-recording'

/** Entering a child comes before leaving its parent, so this counts. */
const dragDepth = ref(0)
const mounted = new AbortController()
onBeforeUnmount(() => mounted.abort())

function onFileDrag(
  type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
  act?: (files: File[]) => void,
) {
  const listener = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    act?.([...event.dataTransfer.files])
  }
  window.addEventListener(type, listener, mounted)
}

onFileDrag('dragover')
onFileDrag('dragenter', () => dragDepth.value++)
onFileDrag('dragleave', () => (dragDepth.value = Math.max(0, dragDepth.value - 1)))
onFileDrag('drop', (files) => {
  dragDepth.value = 0
  void openFiles(files)
})

/** The desktop's menu has the same key. */
function openByKey(event: KeyboardEvent): void {
  if (event.key !== 'o' || !(event.ctrlKey || event.metaKey)) return
  event.preventDefault()
  void chooseRecording()
}

if (desktop) desktop.onMenu(({ path }) => void openPath(path))
else window.addEventListener('keydown', openByKey, mounted)

// A recording that this window has shown before a reload does not call it to Inspect again.
const shownOpening = useReloadProof('shownOpening', '')
watch(
  () => recording.value && `${recording.value.serial} ${recording.value.path}`,
  (opening) => {
    if (!opening || opening === shownOpening.value) return
    shownOpening.value = opening
    showRecording()
  },
  { immediate: true },
)

function showRecorder(): void {
  currentView.value = 'inspect'
  source.value = 'live'
}
</script>

<template>
  <aside class="floating" aria-label="Recordings">
    <p v-if="dragDepth > 0" class="drop">Drop a recording to open it</p>
    <button
      v-if="recorder?.running"
      class="danger lamp"
      title="A recording is running"
      @click="showRecorder"
    >
      REC <span>{{ minutesAndSeconds(recorder.running.seconds) }}</span>
    </button>
  </aside>
</template>

<style scoped>
.floating {
  position: fixed;
  z-index: 30;
}

.drop {
  position: fixed;
  inset: 12px;
  display: grid;
  place-content: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--backdrop) 85%, transparent);
  font-size: 18px;
  pointer-events: none;
}

.lamp {
  position: fixed;
  bottom: 52px;
  left: 7px;
  flex-direction: column;
  gap: 0;
  width: 50px;
  padding: 3px 0;
  font-size: 11px;
}
</style>
