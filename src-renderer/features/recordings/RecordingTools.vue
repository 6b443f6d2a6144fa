<script setup lang="ts">
import { RefreshCw, Scissors, SlidersHorizontal, StickyNote } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import ModalDialog from '../../components/ModalDialog.vue'
import ReportButton from '../../components/ReportButton.vue'
import { megahertz } from '../../components/format'
import { request } from '../../stores/problems'
import { systems } from '../../stores/station'
import { foundSystems, type OpenState } from './opened-recording'
import { bench, durationOf, selection } from './bench'
import NoteDialog from './NoteDialog.vue'
import ReadingForm from './ReadingForm.vue'
import SaveDialog from './SaveDialog.vue'

const props = defineProps<{ state: OpenState }>()
const dialog = ref<'reading' | 'note' | 'save'>()

const summary = computed(() => {
  const { info } = props.state
  const { kind, rateHz } = info.format
  return `${kind === 'iq' ? 'I/Q' : 'Audio'}, ${rateHz / 1000} kHz, ${durationOf(info).toFixed(1)} s`
})
const contents = computed(() => {
  const { centerHz } = props.state.info.format
  const frequency = centerHz ? `${megahertz(centerHz, 4)} MHz` : 'frequency unknown'
  return [...foundSystems.value.map(({ label }) => label), frequency].join(' · ')
})
/** Audio has been through the radio's own detector. */
const detectors = computed(() =>
  systems.value
    .filter(
      ({ name }) => props.state.info.format.kind === 'iq' && [name, ''].includes(bench.system),
    )
    .flatMap(({ detectors: own }) => (own.length > 1 ? own : [])),
)
watch(detectors, (offered) => offered.includes(bench.detector) || (bench.detector = ''))

function decode(): void {
  const { system, detector } = bench
  void request('decodeRecording', {
    span: selection.value,
    system: system || undefined,
    detector: detector || undefined,
  })
}
</script>

<template>
  <div class="row">
    <button class="file" title="How the file is read" @click="dialog = 'reading'">
      <SlidersHorizontal /><b>{{ state.name }}</b
      ><span class="hint">{{ summary }}</span>
    </button>
    <span class="contents" data-testid="contents" :title="contents">{{ contents }}</span>
    <select v-model="bench.system" aria-label="System to decode">
      <option value="">Any system</option>
      <option v-for="{ name, label } in systems" :key="name" :value="name">{{ label }}</option>
    </select>
    <select v-if="detectors.length" v-model="bench.detector" aria-label="Detector">
      <option value="">Detector</option>
      <option v-for="name in detectors" :key="name">{{ name }}</option>
    </select>
    <button @click="decode">
      <RefreshCw />{{ selection ? 'Decode selection' : 'Decode all' }}
    </button>
    <button title="Note" @click="dialog = 'note'">
      <StickyNote /><span class="word">Note</span>
    </button>
    <button title="Save…" @click="dialog = 'save'">
      <Scissors /><span class="word">Save…</span>
    </button>
    <ReportButton :subject="{ kind: 'recording' }" :name="state.name.replace(/\.[^.]*$/, '')" />
    <ModalDialog
      v-if="dialog === 'reading'"
      title="How the file is read"
      @close="dialog = undefined"
    >
      <p class="name">
        {{ state.name }} <span class="hint">{{ state.info.container }}. {{ summary }}</span>
      </p>
      <ReadingForm :state="state" @applied="dialog = undefined" />
    </ModalDialog>
    <NoteDialog v-if="dialog === 'note'" :info="state.info" @close="dialog = undefined" />
    <SaveDialog v-if="dialog === 'save'" :state="state" @close="dialog = undefined" />
  </div>
</template>

<style scoped>
.row {
  gap: 6px;
}

select,
.file svg {
  flex: none;
}

.file {
  flex: 0 1 auto;
  min-width: 36px;
  justify-content: start;
}

.file b,
.file span {
  overflow: hidden;
  text-overflow: ellipsis;
}

.file b {
  font-weight: 600;
}

.file span {
  flex-shrink: 1000;
  font-weight: 400;
}

.contents {
  flex: 1 0.05 auto;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

@media (width < 1500px) {
  .file span {
    display: none;
  }
}

@media (width < 1300px) {
  .word {
    display: none;
  }

  select {
    width: 100px;
    padding-inline: 3px 0;
  }
}

.name {
  overflow-wrap: anywhere;
}
</style>
