<script setup lang="ts">
import { Download, Trash2 } from '@lucide/vue'
import type { Annotation } from '@shared/api/recording-formats'
import { searchMatcher } from '@shared/features/logbook/filter'
import { countPages } from '@shared/features/recordings/page-list'
import { computed, ref } from 'vue'
import DiagnosisList from '../../components/DiagnosisList.vue'
import EmptyState from '../../components/EmptyState.vue'
import HeardTable from '../heard/HeardTable.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { directory } from '../../stores/address-book'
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

const tabs = computed(() => [
  { value: 'pages' as const, label: countPages(pages.value) },
  {
    value: 'notes' as const,
    label: `${props.notes.length} ${props.notes.length === 1 ? 'note' : 'notes'}`,
  },
])
const search = ref('')
const found = computed(() =>
  pages.value.filter(searchMatcher(search.value, directory.value.nameOf)),
)
/** The chosen page, or else the last one before the playhead. */
const place = computed(() =>
  bench.chosen
    ? found.value.findIndex(({ serial }) => serial === bench.chosen?.serial)
    : found.value.findLastIndex(({ time }) => time <= bench.seconds),
)
const firstRow = computed(() => {
  const half = MOST_ROWS / 2
  return found.value.length <= MOST_ROWS
    ? 0
    : half * Math.max(0, Math.round(place.value / half) - 1)
})
const rows = computed(() => found.value.slice(firstRow.value, firstRow.value + MOST_ROWS))
const remarks = computed(() => {
  const { info, outcome } = props.state
  return [...info.warnings, ...(outcome ? [outcome] : [])]
})
const secondsOf = ({ startFrame }: Annotation) => startFrame / props.state.info.format.rateHz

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
    <input
      v-if="tab === 'pages' && pages.length"
      v-model="search"
      type="search"
      aria-label="Search the pages"
      placeholder="Search by pager, name or text"
    />
    <HeardTable
      v-if="tab === 'pages'"
      :entries="rows"
      choosable
      :chosen="bench.chosen?.serial"
      :in-view="found[place]?.serial"
      class="grow"
      @choose="player.choose"
    >
      <template #above><DiagnosisList :diagnoses="state.diagnoses" /></template>
      <EmptyState v-if="rows.length < found.length">
        Pages {{ firstRow + 1 }} to {{ firstRow + rows.length }}. Seek in the overview for others.
      </EmptyState>
      <EmptyState v-else-if="pages.length && !found.length">No page fits this search.</EmptyState>
      <EmptyState v-else-if="!pages.length && state.decodedShare === undefined">
        No page was found. Check how the file is read, by the button with its name.
      </EmptyState>
    </HeardTable>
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

input[type='search'] {
  flex: none;
  margin: 4px 6px 0;
  padding-block: 0;
  font-size: 12px;
  --control-height: 22px;
}
</style>
