<script setup lang="ts">
import { modulationAxis } from '@shared/features/tune/plot-axes'
import type { TuneTraces } from '@shared/features/tune/readings'
import type { TunedSystem } from '@shared/features/tune/target'
import { computed } from 'vue'
import PlotPanel from '../../plots/PlotPanel.vue'
import { eyePlot, spectrumPlot, tonesPlot, waveformPlot } from './tune-plots'

/** `showsDetail` says that the signal fills the eye or the tone bars. */
const props = defineProps<{ system: TunedSystem; traces?: TuneTraces; showsDetail: boolean }>()

const plots = computed(() => {
  const { system, traces } = props
  const axis = modulationAxis(traces?.unit ?? (system.modulation === 'am' ? '%' : 'Hz'), system)
  return {
    spectrum: spectrumPlot(traces, system),
    waveform: waveformPlot(traces, axis),
    detail: system.plan ? tonesPlot(traces, axis, system.plan.tones) : eyePlot(traces, axis),
  }
})
</script>

<template>
  <div class="plots" :class="{ detailed: showsDetail }">
    <PlotPanel v-bind="plots.spectrum" class="spectrum" />
    <PlotPanel v-bind="plots.waveform" class="waveform" />
    <PlotPanel v-if="showsDetail" v-bind="plots.detail" class="detail" />
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}

/* A small window has room for two. */
.detailed .waveform {
  display: none;
}

@media (min-height: 900px) {
  .plots {
    grid-template-rows: repeat(2, minmax(0, 1fr));
  }

  .waveform,
  .spectrum {
    grid-column: span 2;
  }

  .detailed .waveform {
    display: flex;
  }

  .detailed :is(.waveform, .spectrum) {
    grid-column: 1;
  }

  .detail {
    grid-area: 1 / 2 / span 2;
  }
}
</style>
