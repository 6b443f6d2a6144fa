<script setup lang="ts">
import type { EurosignalInspection } from '@shared/systems/eurosignal/inspection'
import { computed } from 'vue'
import { fixed, signed } from '../../components/format'
import SplitView from '../../components/SplitView.vue'
import PlotPanel from '../../plots/PlotPanel.vue'
import { FILTER_BANK_SPEC, filterBankFrame } from './inspector/filter-bank-bars'
import { TIMELINE_SPEC, timelineFrame } from './inspector/tone-timeline'

const EMPTY = 'Waiting for the signal.'

const props = defineProps<{ inspection?: EurosignalInspection }>()

const timeline = computed(() => props.inspection && timelineFrame(props.inspection))
const filterBank = computed(() => props.inspection && filterBankFrame(props.inspection))
</script>

<template>
  <SplitView name="tones" down :shares="{ timeline: 2, filters: 1 }"
    ><template #timeline>
      <PlotPanel title="Tone timeline" :spec="TIMELINE_SPEC" :frame="timeline" :empty="EMPTY">
        <template #tools>
          <span v-if="inspection?.locked" class="good">
            Frame locked, pitch {{ signed(inspection.pitchErrorPercent, 1) }} %
          </span>
          <span v-else-if="inspection" class="hint">Searching for the frame</span>
        </template>
      </PlotPanel></template
    >
    <template #filters
      ><PlotPanel title="Filter bank" :spec="FILTER_BANK_SPEC" :frame="filterBank" :empty="EMPTY">
        <template #tools>
          <span v-if="inspection" class="hint">
            Dashed: noise, {{ fixed(inspection.noiseFloorDb) }} dBFS
          </span>
        </template>
      </PlotPanel>
    </template></SplitView
  >
</template>
