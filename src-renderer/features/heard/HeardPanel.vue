<script setup lang="ts">
import { Eraser } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { useTopic } from '../../stores/connection'
import { request } from '../../stores/problems'
import { status } from '../../stores/station'
import DiagnosisList from '../../components/DiagnosisList.vue'
import EmptyState from '../../components/EmptyState.vue'
import HeardTable from './HeardTable.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { useRowsInReach } from '../../components/use-rows-in-reach'

const heard = useTopic('heard')
const newestFirst = computed(() => [...(heard.value ?? [])].reverse())
const { rowCount, restPx } = useRowsInReach(useTemplateRef('list'), () => newestFirst.value.length)
const reachable = computed(() => newestFirst.value.slice(0, rowCount.value))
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
    <div ref="list" class="list grow" tabindex="0">
      <DiagnosisList :diagnoses="diagnoses" />
      <div v-if="newestFirst.length" :style="{ paddingBottom: `${restPx}px` }">
        <HeardTable :entries="reachable" />
      </div>
      <EmptyState v-else>
        Pages that the receiver decodes appear here. Send one to try it.
      </EmptyState>
    </div>
  </PanelBox>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  overflow: auto;
  contain: strict;
}
</style>
