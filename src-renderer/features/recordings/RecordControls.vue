<script setup lang="ts">
import { Circle, FolderCog, History, Square } from '@lucide/vue'
import { LOOK_BACK_SECONDS, type TakeRequest } from '@shared/api/recordings'
import { computed, ref } from 'vue'
import IconButton from '../../components/IconButton.vue'
import LabelledField from '../../components/LabelledField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { minutesAndSeconds } from '../../components/format'
import { usePreference } from '../../stores/preferences'
import { request } from '../../stores/problems'
import { nameOfPath, openPath, recorder } from './opened-recording'

const direction = usePreference('recordDirection', 'input')
const ending = usePreference('recordEnding', 'sigmf-meta')
const folder = usePreference('recordFolder', '')
const choosesFolder = ref(false)
const isSaving = ref(false)

const running = computed(() => recorder.value?.running)
const take = computed(
  () => ({ direction: direction.value, ending: ending.value, folder: folder.value }) as TakeRequest,
)

async function saveLastSeconds(): Promise<void> {
  isSaving.value = true
  await request('saveLastSeconds', take.value)
  isSaving.value = false
}
</script>

<template>
  <div class="row">
    <button
      v-if="recorder?.latestPath"
      class="quiet latest"
      :title="recorder.latestPath"
      @click="openPath(recorder.latestPath)"
    >
      <span>Inspect {{ nameOfPath(recorder.latestPath) }}</span>
    </button>
    <span class="grow" />
    <select v-model="direction" aria-label="What to record" :disabled="!!running">
      <option value="input">Received</option>
      <option value="output">Sent</option>
    </select>
    <select v-model="ending" aria-label="Format to record in" :disabled="!!running">
      <option value="sigmf-meta">SigMF</option>
      <option value="wav">WAV</option>
    </select>
    <button
      v-if="running"
      class="danger"
      :disabled="running.isFinishing"
      @click="request('stopRecording')"
    >
      <Square />End recording {{ minutesAndSeconds(running.seconds) }}
    </button>
    <button v-else @click="request('startRecording', take)"><Circle class="dot" />Record</button>
    <button :disabled="isSaving" @click="saveLastSeconds">
      <History />Save the last {{ LOOK_BACK_SECONDS }} s
    </button>
    <IconButton label="Folder for recordings" :icon="FolderCog" @click="choosesFolder = true" />
    <ModalDialog v-if="choosesFolder" title="Folder for recordings" @close="choosesFolder = false">
      <LabelledField label="Folder">
        <input v-model.lazy="folder" :placeholder="recorder?.defaultFolder" spellcheck="false" />
      </LabelledField>
      <p class="hint">
        Each recording gets a new name from its channel and time, so none replaces another.
      </p>
      <template #actions
        ><button class="primary" @click="choosesFolder = false">Done</button></template
      >
    </ModalDialog>
  </div>
</template>

<style scoped>
select {
  flex: none;
}

.dot {
  color: var(--danger);
  fill: currentColor;
  scale: 0.8;
}

.latest {
  flex: 0 1 auto;
  color: var(--accent);
}

.latest span {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
