<script setup lang="ts">
import type { FskInspection } from '@shared/paging/fsk/inspection'
import { computed } from 'vue'
import PlotPanel from '../../../plots/PlotPanel.vue'
import { useAfterglow } from './afterglow'
import { NO_INPUT, whyNoIq } from '../empty-texts'
import * as plots from './symbol-plots'

const props = defineProps<{ inspection?: FskInspection }>()

const scope = computed(() => props.inspection?.scope)
const levels = computed(() => scope.value?.mode.levels ?? 4)
const filtersSpec = computed(() => plots.filtersSpec(levels.value))
const eye = useAfterglow(() => props.inspection, plots.EYE_SCREEN)
const trajectory = useAfterglow(() => props.inspection, plots.TRAJECTORY_SCREEN)
const histogram = useAfterglow(() => props.inspection, plots.HISTOGRAM_TALLY)
</script>

<template>
  <div class="plots">
    <PlotPanel
      v-model:frozen="eye.frozen"
      title="Eye diagram"
      :spec="plots.EYE_SPEC"
      :frame="scope && plots.eyeFrame(scope, eye.counts)"
      :empty="NO_INPUT"
    />
    <PlotPanel
      v-model:frozen="trajectory.frozen"
      title="I/Q trajectory"
      :spec="plots.TRAJECTORY_SPEC"
      :frame="scope && plots.trajectoryFrame(scope, trajectory.counts)"
      :empty="whyNoIq(inspection)"
    />
    <PlotPanel
      v-model:frozen="histogram.frozen"
      title="Level histogram"
      :spec="plots.HISTOGRAM_SPEC"
      :frame="scope && plots.histogramFrame(scope, histogram.counts)"
      :empty="NO_INPUT"
    />
    <PlotPanel
      title="Matched filters"
      :spec="filtersSpec"
      :frame="scope && plots.filtersFrame(scope)"
      :empty="whyNoIq(inspection)"
    />
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template: minmax(0, 5fr) minmax(0, 4fr) / minmax(0, 5fr) minmax(0, 4fr);
  gap: var(--gap);
}
</style>
