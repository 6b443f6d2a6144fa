<script setup lang="ts">
import type { FskInspection } from '@shared/paging/fsk/inspection'
import { computed } from 'vue'
import { fixed, signed } from '../../../components/format'
import { DETECTOR_LABELS } from './detector-labels'

const props = defineProps<{ inspection?: FskInspection; network?: string }>()

const joined = (parts: unknown[]) => parts.filter(Boolean).join(' · ')

const status = computed(() => {
  if (!props.inspection) return undefined
  const { detector, shown, channels } = props.inspection
  const { locked, label, mode, carrierHz, clockPpm, snrDb, inverted } = shown
  const figures = [
    snrDb !== undefined && `Eb/N0 ${fixed(snrDb, 1)} dB`,
    carrierHz !== undefined && `${signed(carrierHz)} Hz`,
    clockPpm !== undefined && `${signed(clockPpm)} ppm`,
    inverted && 'inverted',
  ]
  return {
    locked,
    source: joined([
      DETECTOR_LABELS[detector],
      channels.length > 1 && `ch. ${label}`,
      props.network ?? (locked && mode),
    ]),
    figures: locked ? joined(figures) : '',
  }
})
</script>

<template>
  <div class="hint status">
    <template v-if="status">
      <p>
        <b :class="status.locked ? 'good' : 'warning'">{{
          status.locked ? 'Locked' : 'Searching'
        }}</b>
        {{ status.source }}
      </p>
      <p>{{ status.figures }}</p>
    </template>
  </div>
</template>

<style scoped>
.status {
  font-size: 11px;
  line-height: 14px;
}

p {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
