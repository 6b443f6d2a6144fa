<script setup lang="ts">
import { Eraser } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { useTopic } from '../../stores/connection'
import { request } from '../../stores/problems'
import { noInput, settings, status } from '../../stores/station'
import DiagnosisList from '../../components/DiagnosisList.vue'
import EmptyState from '../../components/EmptyState.vue'
import HeardTable from './HeardTable.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { silenceRemark } from './silence-remark'

const heard = useTopic('heard')
const queue = useTopic('queue')
const entries = computed(() => heard.value ?? [])
const hasSent = ref(false)
watch(queue, (now) => (hasSent.value ||= Boolean(now?.length)), { immediate: true })

const remark = computed(() => {
  const isSending = Boolean(queue.value?.length)
  return noInput.value ?? silenceRemark({ ...settings.value, isSending, hasSent: hasSent.value })
})

function clear(): void {
  hasSent.value = false
  void request('clearHeard')
}

// Once pages have been heard, a quiet network needs no explaining.
const diagnoses = computed(() =>
  status.value.diagnoses.filter(({ code }) => code !== 'idle' || entries.value.length === 0),
)
</script>

<template>
  <PanelBox title="Heard" flush>
    <template #tools>
      <IconButton label="Clear the list" :icon="Eraser" @click="clear" />
    </template>
    <HeardTable :entries="entries" newest-first class="grow">
      <template #above><DiagnosisList :diagnoses="diagnoses" /></template>
      <EmptyState v-if="!entries.length">{{ remark }}</EmptyState>
    </HeardTable>
  </PanelBox>
</template>
