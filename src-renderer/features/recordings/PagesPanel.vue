<script setup lang="ts">
import { Download, Trash2 } from '@lucide/vue'
import type { Annotation } from '@shared/api/recording-formats'
import { countPages } from '@shared/features/recordings/page-list'
import { computed, ref, useTemplateRef, watch } from 'vue'
import DiagnosisList from '../../components/DiagnosisList.vue'
import EmptyState from '../../components/EmptyState.vue'
import HeardTable from '../heard/HeardTable.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { saveFile } from '../../stores/files'
import { request } from '../../stores/problems'
import { pages, type OpenState } from './opened-recording'
import { bench } from './bench'
import type { Player } from './use-player'

/** A longer list shows the part that the playhead is in. */
const MOST_ROWS = 200

/** `notes` begins with the user's own. */
const props = defineProps<{ state: OpenState; notes: Annotation[]; player: Player }>()
const tab = ref<'pages' | 'notes'>('pages')
const list = useTemplateRef<HTMLElement>('list')

const tabs = computed(() => [
  { value: 'pages' as const, label: countPages(pages.value) },
  {
    value: 'notes' as const,
    label: `${props.notes.length} ${props.notes.length === 1 ? 'note' : 'notes'}`,
  },
])
/** The line of the chosen page, or else of the last one before the playhead. */
const place = computed(() =>
  bench.chosen
    ? pages.value.findIndex(({ serial }) => serial === bench.chosen?.serial)
    : pages.value.findLastIndex(({ time }) => time <= bench.seconds),
)
const firstRow = computed(() => {
  const half = MOST_ROWS / 2
  return pages.value.length <= MOST_ROWS
    ? 0
    : half * Math.max(0, Math.round(place.value / half) - 1)
})
const rows = computed(() => pages.value.slice(firstRow.value, firstRow.value + MOST_ROWS))
const remarks = computed(() => {
  const { info, outcome } = props.state
  return [...info.warnings, ...(outcome ? [outcome] : [])]
})
const secondsOf = ({ startFrame }: Annotation) => startFrame / props.state.info.format.rateHz

function showPlace(): void {
  const line = list.value?.querySelectorAll('tbody tr')[place.value - firstRow.value]
  line?.scrollIntoView({ block: 'nearest' })
}

watch([place, list], showPlace, { flush: 'post' })

async function exportPages(): Promise<void> {
  const text = await request('exportRecordingPages')
  if (text) saveFile(`${props.state.name.replace(/\.[^.]*$/, '')}-pages.csv`, text)
}
</script>

<template>
  <PanelBox title="Pages" flush>
    <template #tools>
      <SegmentedChoice v-model="tab" label="List" :options="tabs" />
      <IconButton
        label="Export the pages as CSV"
        :icon="Download"
        :disabled="!pages.length"
        @click="exportPages"
      />
    </template>
    <div v-if="state.decodedShare !== undefined" class="row remark">
      <progress :value="state.decodedShare" aria-label="Decoding" class="grow" />
      <button class="quiet" @click="request('cancelDecoding')">Cancel</button>
    </div>
    <p v-for="remark in remarks" :key="remark" class="remark" role="status">{{ remark }}</p>
    <div v-if="tab === 'pages'" ref="list" class="list grow" tabindex="0">
      <DiagnosisList :diagnoses="state.diagnoses" />
      <HeardTable
        v-if="rows.length"
        :entries="rows"
        choosable
        :chosen="bench.chosen?.serial"
        @choose="player.choose"
      />
      <EmptyState v-else-if="state.decodedShare === undefined">
        No page was found. Check how the file is read, by the button with its name.
      </EmptyState>
      <EmptyState v-if="rows.length < pages.length">
        Lines {{ firstRow + 1 }} to {{ firstRow + rows.length }}. Seek in the overview for others.
      </EmptyState>
    </div>
    <table v-else-if="notes.length">
      <tbody>
        <tr v-for="(note, index) in notes.slice(0, state.notes.length + MOST_ROWS)" :key="index">
          <td>
            <button class="quiet" @click="player.seek(secondsOf(note))">
              {{ secondsOf(note).toFixed(2) }} s
            </button>
          </td>
          <td class="wide" :title="note.comment">
            {{ note.label }} <span class="hint">{{ note.comment }}</span>
          </td>
          <td>
            <IconButton
              v-if="index < state.notes.length"
              :label="`Delete the note ${note.label}`"
              :icon="Trash2"
              @click="request('deleteNote', { index })"
            />
            <span v-else class="hint">in the file</span>
          </td>
        </tr>
      </tbody>
    </table>
    <EmptyState v-else>Select a stretch and press Note to annotate it.</EmptyState>
  </PanelBox>
</template>

<style scoped>
.remark {
  flex: none;
  padding: 4px 10px;
  border-bottom: 1px solid var(--line);
  font-size: 12px;
}

.list {
  display: flex;
  flex-direction: column;
  overflow: auto;
  scroll-padding-top: 26px;
}
</style>
