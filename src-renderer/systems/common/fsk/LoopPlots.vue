<script setup lang="ts">
import type { FskInspection } from '@shared/paging/fsk/inspection'
import { computed } from 'vue'
import type { Range } from '../../../plots/plot-types'
import PlotPanel from '../../../plots/PlotPanel.vue'
import { useAfterglow } from './afterglow'
import { whyNoIq } from '../empty-texts'
import * as plots from './loop-plots'

const props = defineProps<{ inspection?: FskInspection }>()
const zoom = defineModel<Range | undefined>('zoom')

const scope = computed(() => props.inspection?.scope)
const frames = computed(() => scope.value && plots.loopFrames(scope.value))
const plane = useAfterglow(() => props.inspection, plots.PHASE_PLANE_SCREEN)
const empty = computed(() => whyNoIq(props.inspection))
</script>

<template>
  <div class="plots">
    <PlotPanel
      v-model:zoom="zoom"
      title="Loop phase"
      :spec="plots.PHASE_SPEC"
      :frame="frames?.phase"
      :empty="empty"
    />
    <div class="stack plane">
      <PlotPanel
        v-model:frozen="plane.frozen"
        title="Phase plane"
        :spec="plots.PHASE_PLANE_SPEC"
        :frame="scope && plots.phasePlaneFrame(scope, plane.counts)"
        :empty="empty"
        class="grow"
      />
      <p v-if="scope?.loop" class="hint">
        This is the {{ scope.loop.detector === 'cordic' ? 'CORDIC' : 'floating-point' }} loop. Its
        frequency is K times the sine of its phase error, so each level has a place on that curve.
        Beyond 90° it slips.
      </p>
    </div>
    <PlotPanel
      v-model:zoom="zoom"
      title="Phase error"
      :spec="plots.PHASE_ERROR_SPEC"
      :frame="frames?.phaseError"
      :empty="empty"
    />
    <PlotPanel
      v-model:zoom="zoom"
      title="Loop frequency"
      :spec="plots.FREQUENCY_SPEC"
      :frame="frames?.frequency"
      :empty="empty"
    />
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template: repeat(2, minmax(0, 4fr)) minmax(0, 5fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--gap);
}

.plane {
  grid-area: 1 / 2 / -1;
}

@container (height < 480px) {
  .plots {
    grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  }

  .plane {
    grid-area: auto;
  }

  .plane p {
    display: none;
  }
}
</style>
