<script setup lang="ts">
import { Eraser } from '@lucide/vue'
import type { HeardEntry } from '@shared/api/station'
import { searchMatcher } from '@shared/features/logbook/filter'
import { computed, ref } from 'vue'
import DiagnosisList from '../../components/DiagnosisList.vue'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { directory } from '../../stores/address-book'
import { request } from '../../stores/problems'
import { noInput, status, systems } from '../../stores/station'
import HeardTable from '../heard/HeardTable.vue'
import { chosen } from '../recordings/chosen-page'

const KINDS = {
  'All pages': () => true,
  'With text': ({ text }) => Boolean(text),
  Undamaged: ({ damaged }) => !damaged,
  'My pagers': (page) => directory.value.nameOf(page) !== undefined,
} satisfies Record<string, (page: HeardEntry) => boolean>

const props = defineProps<{ messages: readonly HeardEntry[] }>()
defineEmits<{ open: [] }>()

const search = ref('')
const system = ref('')
const kind = ref<keyof typeof KINDS>('All pages')

const shown = computed(() =>
  props.messages
    .filter((page) => [page.system, ''].includes(system.value))
    .filter(KINDS[kind.value])
    .filter(searchMatcher(search.value, directory.value.nameOf)),
)
// Here every system is welcome, and a quiet channel is no fault.
const diagnoses = computed(() =>
  status.value.diagnoses.filter(({ code }) => code !== 'idle' && code !== 'wrong-system'),
)
</script>

<template>
  <PanelBox title="Messages" flush>
    <template #tools>
      <input v-model="search" type="search" aria-label="Search" placeholder="Pager, name or text" />
      <select v-model="system" aria-label="Show the system">
        <option value="">All systems</option>
        <option v-for="{ name, label } in systems" :key="name" :value="name">{{ label }}</option>
      </select>
      <select v-model="kind" aria-label="Show the pages">
        <option v-for="(_, label) in KINDS" :key="label">{{ label }}</option>
      </select>
      <IconButton label="Clear the list" :icon="Eraser" @click="request('clearHeard')" />
    </template>
    <HeardTable
      :entries="shown"
      :chosen="chosen?.serial"
      class="grow"
      newest-first
      choosable
      wide
      @choose="chosen = $event"
      @open="$emit('open')"
    >
      <template #above><DiagnosisList :diagnoses="diagnoses" live /></template>
      <EmptyState v-if="!messages.length">
        {{ noInput ?? 'Pages of every system in the band appear here. None is decoded yet.' }}
      </EmptyState>
      <EmptyState v-else-if="!shown.length">No page fits this search.</EmptyState>
    </HeardTable>
  </PanelBox>
</template>

<style scoped>
input,
select {
  padding-block: 1px;
}
</style>
