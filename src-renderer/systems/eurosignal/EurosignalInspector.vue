<script setup lang="ts">
import type { EurosignalInspection } from '@shared/systems/eurosignal/inspection'
import { computed } from 'vue'
import { fixed, signed } from '../../components/format'
import PlotPanel from '../../plots/PlotPanel.vue'
import { FILTER_BANK_SPEC, filterBankFrame } from './inspector/filter-bank-bars'
import { TIMELINE_SPEC, timelineFrame } from './inspector/tone-timeline'

const EMPTY = 'Waiting for the signal.'

const props = defineProps<{ inspection?: EurosignalInspection }>()

const timeline = computed(() => props.inspection && timelineFrame(props.inspection))
const filterBank = computed(() => props.inspection && filterBankFrame(props.inspection))
</script>

<template>
  <div class="stack">
    <PlotPanel
      title="Tone timeline"
      :spec="TIMELINE_SPEC"
      :frame="timeline"
      :empty="EMPTY"
      class="timeline"
    >
      <template #tools>
        <span v-if="inspection?.locked" class="good">
          Frame locked, pitch {{ signed(inspection.pitchErrorPercent, 1) }} %
        </span>
        <span v-else-if="inspection" class="hint">Searching for the frame</span>
      </template>
    </PlotPanel>
    <PlotPanel
      title="Filter bank"
      :spec="FILTER_BANK_SPEC"
      :frame="filterBank"
      :empty="EMPTY"
      class="grow"
    >
      <template #tools>
        <span v-if="inspection" class="hint">
          Dashed: noise, {{ fixed(inspection.noiseFloorDb) }} dBFS
        </span>
      </template>
    </PlotPanel>
  </div>
</template>

<style scoped>
.timeline {
  flex: 2 1 var(--gap);
}
</style>
