<script setup lang="ts">
import { BellRing, Download, Plus, Upload } from '@lucide/vue'
import { PagerDirectory, type ImportReport } from '@shared/features/logbook/address-book'
import { listInWords } from '@shared/base/words'
import { computed, ref, shallowRef } from 'vue'
import CheckField from '../../components/CheckField.vue'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { pagers } from '../../stores/address-book'
import { call } from '../../stores/connection'
import { pickFiles, saveFile, stationPaths } from '../../stores/files'
import { attempt } from '../../stores/problems'
import { system, systems, useSetting } from '../../stores/station'
import ImportDialog from './ImportDialog.vue'
import type { PagerDraft } from './PagerDialog.vue'

/** A longer list is found through the search field. */
const MOST_LISTED = 300
const FEWEST_TO_SEARCH = 10

const emit = defineEmits<{ edit: [PagerDraft] }>()
const report = shallowRef<ImportReport>()
const search = ref('')
const logsAllTexts = useSetting('logsAllTexts')
const directory = computed(() => new PagerDirectory(pagers.value))
const privateSystems = computed(() =>
  listInWords(systems.value.filter((each) => each.hasPrivateTraffic).map(({ label }) => label)),
)

const found = computed(() => {
  const wanted = search.value.trim().toLowerCase()
  return pagers.value.filter(({ name, ids, model = '', notes = '' }) =>
    `${name} ${ids} ${model} ${notes}`.toLowerCase().includes(wanted),
  )
})
const rows = computed(() =>
  found.value.slice(0, MOST_LISTED).map((pager) => {
    const label = systems.value.find(({ name }) => name === pager.system)?.label
    return {
      pager,
      sharedIds: directory.value.sharedIdsOf(pager),
      place: [label, pager.channel].filter(Boolean).join(' '),
    }
  }),
)

function add(): void {
  emit('edit', { pager: { name: '', system: system.value.name, ids: [], alert: false } })
}

async function importFile(): Promise<void> {
  const [path] = await stationPaths(await pickFiles({ accept: '.csv,.tsv,.txt' }))
  if (path) report.value = await call('importPagers', { path })
}

async function exportFile(): Promise<void> {
  saveFile('funkruf-pagers.csv', await call('exportPagers'))
}
</script>

<template>
  <PanelBox title="Pagers" flush>
    <template #tools>
      <IconButton label="Import pagers from CSV" :icon="Upload" @click="attempt(importFile)" />
      <IconButton
        label="Export pagers as CSV"
        :icon="Download"
        :disabled="!pagers.length"
        @click="attempt(exportFile)"
      />
      <button aria-label="Add a pager" @click="add"><Plus />Add</button>
    </template>
    <input
      v-if="search || pagers.length >= FEWEST_TO_SEARCH"
      v-model="search"
      type="search"
      aria-label="Find a pager"
      placeholder="Find a pager"
    />
    <ul v-if="rows.length">
      <li v-for="{ pager, place, sharedIds } in rows" :key="pager.name">
        <button @click="emit('edit', { pager, replaces: pager.name })">
          <span class="row">
            <b class="grow">{{ pager.name }}</b>
            <BellRing v-if="pager.alert" class="warning" role="img" aria-label="Raises an alert" />
            <span class="hint">{{ place }}</span>
          </span>
          <span class="digits hint">
            {{ pager.network && `${pager.network}:` }} {{ pager.ids.join(' ') }}
          </span>
          <span v-if="pager.model || pager.notes" class="hint details" :title="pager.notes">{{
            [pager.model, pager.notes].filter(Boolean).join(' · ')
          }}</span>
          <span v-for="text in sharedIds" :key="text" class="warning shared">{{ text }}</span>
        </button>
      </li>
    </ul>
    <EmptyState v-else-if="pagers.length">No pager fits this search.</EmptyState>
    <EmptyState v-else>
      Add your pagers, or import a spreadsheet's CSV with the columns Name and ID. They can then be
      paged by name, and are named when heard.
    </EmptyState>
    <EmptyState v-if="found.length > MOST_LISTED">
      Search to see the other {{ found.length - MOST_LISTED }}.
    </EmptyState>
    <div class="privacy">
      <CheckField v-model="logsAllTexts" label="Log other people's texts too" />
      <p class="hint">
        Otherwise the logbook keeps the text of {{ privateSystems }} pages from the air only for
        these pagers. Many countries forbid reading the rest.
      </p>
    </div>
    <ImportDialog v-if="report" :report="report" @close="report = undefined" />
  </PanelBox>
</template>

<style scoped>
input {
  flex: none;
  margin: 8px 10px;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li button {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0;
  width: 100%;
  padding: 6px 10px;
  border-width: 0 0 1px;
  border-color: var(--line);
  border-radius: 0;
  background: none;
  font-weight: 400;
  text-align: left;
}

li button:hover:enabled {
  border-color: var(--line);
  background: var(--raised);
}

.privacy {
  display: grid;
  gap: 4px;
  margin-top: auto;
  padding: 8px 10px;
  border-top: 1px solid var(--line);
}

.shared {
  font-size: 12px;
  white-space: normal;
}

b,
.details,
.digits {
  overflow: hidden;
  text-overflow: ellipsis;
}

b {
  font-weight: 600;
}
</style>
