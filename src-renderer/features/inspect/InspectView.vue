<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import ReportButton from '../../components/ReportButton.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { request } from '../../stores/problems'
import LiveInspection from './LiveInspection.vue'
import { chooseRecording, recording, source } from '../recordings/opened-recording'
import RecordControls from '../recordings/RecordControls.vue'
import ClosedRecording from '../recordings/ClosedRecording.vue'
import RecordingInspection from '../recordings/RecordingInspection.vue'
import RecordingTools from '../recordings/RecordingTools.vue'

const SOURCES = [
  { value: 'live', label: 'Live' },
  { value: 'recording', label: 'Recording' },
] as const

const opened = computed(() => {
  const state = recording.value
  return state?.info && { ...state, info: state.info }
})
</script>

<template>
  <div class="stack">
    <div class="row bar">
      <SegmentedChoice v-model="source" label="What to inspect" :options="SOURCES" />
      <button @click="chooseRecording"><FolderOpen />Open…</button>
      <template v-if="source === 'live'">
        <RecordControls class="grow" />
        <ReportButton :subject="{ kind: 'live' }" name="live" />
      </template>
      <template v-else-if="recording">
        <RecordingTools v-if="opened" :key="opened.serial" :state="opened" class="grow" />
        <span v-else class="grow" />
        <IconButton label="Close the recording" :icon="X" @click="request('closeRecording')" />
      </template>
    </div>
    <LiveInspection v-if="source === 'live'" class="grow" />
    <RecordingInspection v-else-if="opened" :key="opened.revision" :state="opened" class="grow" />
    <ClosedRecording v-else class="grow" />
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  font-size: 12px;
  --control-height: 26px;
}
</style>
