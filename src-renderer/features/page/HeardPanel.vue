<script setup lang="ts">
import { Activity, Eraser } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { useTopic } from '../../stores/connection'
import { request } from '../../stores/problems'
import { noInput, settings, status } from '../../stores/station'
import DiagnosisList from '../../components/DiagnosisList.vue'
import EmptyState from '../../components/EmptyState.vue'
import HeardTable from '../heard/HeardTable.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { chosen, excerpt, inspectChosen } from '../recordings/chosen-page'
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
  chosen.value = undefined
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
      <template v-if="chosen">
        <span v-if="excerpt === null" class="hint" role="status">Its signal is no longer kept</span>
        <button v-else @click="inspectChosen"><Activity />Open in Inspect</button>
      </template>
      <IconButton label="Clear the list" :icon="Eraser" @click="clear" />
    </template>
    <HeardTable
      :entries="entries"
      :chosen="chosen?.serial"
      newest-first
      choosable
      class="grow"
      @choose="chosen = $event"
      @open="inspectChosen"
    >
      <template #above><DiagnosisList :diagnoses="diagnoses" live /></template>
      <EmptyState v-if="!entries.length">{{ remark }}</EmptyState>
    </HeardTable>
  </PanelBox>
</template>
