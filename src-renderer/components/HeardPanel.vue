<script setup lang="ts">
import { Eraser } from '@lucide/vue'
import { computed } from 'vue'
import { useTopic } from '../stores/connection'
import { request } from '../stores/problems'
import { status } from '../stores/station'
import DiagnosisList from './DiagnosisList.vue'
import EmptyState from './EmptyState.vue'
import HeardTable from './HeardTable.vue'
import IconButton from './IconButton.vue'
import PanelBox from './PanelBox.vue'

const heard = useTopic('heard')
const newestFirst = computed(() => [...(heard.value ?? [])].reverse())
// Once pages have been heard, a quiet network needs no explaining.
const diagnoses = computed(() =>
  status.value.diagnoses.filter(({ code }) => code !== 'idle' || newestFirst.value.length === 0),
)
</script>

<template>
  <PanelBox title="Heard" flush>
    <template #tools>
      <IconButton label="Clear the list" :icon="Eraser" @click="request('clearHeard')" />
    </template>
    <DiagnosisList :diagnoses="diagnoses" />
    <HeardTable v-if="newestFirst.length" :entries="newestFirst" />
    <EmptyState v-else>Pages that the receiver decodes appear here. Send one to try it.</EmptyState>
  </PanelBox>
</template>
