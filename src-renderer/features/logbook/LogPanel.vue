<script setup lang="ts">
import { Archive, Download, X } from '@lucide/vue'
import { splitRecipient } from '@shared/features/logbook/address-book'
import { foldKey, type LogFormat, type NamedEntry } from '@shared/features/logbook/entry'
import type { LogFilter } from '@shared/features/logbook/filter'
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import PanelBox from '../../components/PanelBox.vue'
import { saveFile } from '../../stores/files'
import { request } from '../../stores/problems'
import { useSetting } from '../../stores/station'
import { useUnfolded } from '../heard/use-unfolded'
import LogFilters from './LogFilters.vue'
import LogTable from './LogTable.vue'
import type { PagerDraft } from './PagerDialog.vue'
import { useLogSearch } from './use-log-search'

const EXPORTS = [
  { format: 'csv', label: 'CSV' },
  { format: 'jsonl', label: 'JSON Lines' },
] as const

const emit = defineEmits<{ name: [PagerDraft] }>()

const filter = shallowRef<LogFilter>({})
const firstRow = ref(0)
const { unfolded, toggle } = useUnfolded<string>()
const excerpt = useLogSearch(filter, firstRow, unfolded)
const table = useTemplateRef<InstanceType<typeof LogTable>>('table')
const isExporting = ref(false)
const asksToArchive = ref(false)
const opened = shallowRef<NamedEntry>()
const logsAllTexts = useSetting('logsAllTexts')
const showsWithheld = computed(() => excerpt.value?.lines.some(({ entry }) => entry.textWithheld))

const summary = computed(() => {
  if (!excerpt.value) return ''
  const { matching, total, older } = excerpt.value
  const count = (value: number) => value.toLocaleString('en-GB').replaceAll(',', '\u202f')
  const shown = matching === total ? count(total) : `${count(matching)} of ${count(total)}`
  const beyond = older > 0 ? `, and ${count(older)} older that only exports reach` : ''
  return `${shown} ${total === 1 ? 'entry' : 'entries'}${beyond}`
})

function setFilter(chosen: LogFilter): void {
  filter.value = chosen
  firstRow.value = 0
  table.value?.scrollToTop()
}

async function exportAs(format: LogFormat): Promise<void> {
  isExporting.value = true
  const text = await request('exportLogbook', { filter: filter.value, format })
  isExporting.value = false
  if (text !== undefined) saveFile(`funkruf-logbook.${format}`, text)
}

function archive(): void {
  asksToArchive.value = false
  void request('archiveLogbook')
}

function name({ system, recipient, channel }: NamedEntry): void {
  const { id, network } = splitRecipient(recipient)
  emit('name', { pager: { name: '', system, ids: [id], channel, network, alert: false } })
}
</script>

<template>
  <PanelBox title="Logbook" flush>
    <template #tools>
      <span class="hint summary" data-testid="entry-count">{{ summary }}</span>
      <button
        v-for="{ format, label } in EXPORTS"
        :key="format"
        :aria-label="`Export as ${label}`"
        :disabled="isExporting || !(excerpt?.matching || excerpt?.older)"
        @click="exportAs(format)"
      >
        <Download />{{ label }}
      </button>
      <IconButton
        label="Begin a new logbook"
        :icon="Archive"
        :disabled="!excerpt?.total"
        @click="asksToArchive = true"
      />
    </template>
    <LogFilters @filter="setFilter" />
    <EmptyState v-if="!excerpt">Reading the logbook…</EmptyState>
    <LogTable
      v-else-if="excerpt.matching"
      ref="table"
      :excerpt="excerpt"
      @scrolled="firstRow = $event"
      @name="name"
      @read="opened = $event"
      @toggle="toggle(foldKey($event))"
    />
    <EmptyState v-else-if="excerpt.total">No entry fits this search.</EmptyState>
    <EmptyState v-else>
      Every page that is sent or heard is kept here. Send one from the Page view.
    </EmptyState>
    <div v-if="opened" class="row strip">
      <p class="grow text" role="status">
        <b class="digits">{{ opened.recipient }}</b>{{ opened.text }}
      </p>
      <IconButton label="Close the text" :icon="X" @click="opened = undefined" />
    </div>
    <div v-if="showsWithheld && !logsAllTexts" class="row strip">
      <p class="grow hint">
        Some texts were not kept, because their pagers are not in your address book. Many countries
        forbid reading other people's pages.
      </p>
      <button @click="logsAllTexts = true">Keep all texts from now on</button>
    </div>
    <ModalDialog v-if="asksToArchive" title="Begin a new logbook" @close="asksToArchive = false">
      <p>
        The present entries move to a file of their own, which <code>funkruf logbook --file</code>
        reads. Nothing is deleted.
      </p>
      <template #actions>
        <button @click="asksToArchive = false">Cancel</button>
        <button class="primary" @click="archive">Begin</button>
      </template>
    </ModalDialog>
  </PanelBox>
</template>

<style scoped>
.summary {
  margin-right: var(--gap);
}

.strip {
  flex: none;
  padding: 6px 10px;
  border-top: 1px solid var(--line);
  background: var(--well);
}

.text {
  max-height: 25vh;
  overflow: auto;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

b {
  margin-right: 10px;
}
</style>
