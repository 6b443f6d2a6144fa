<script setup lang="ts">
import { computed, ref } from 'vue'
import HeardPanel from '../../components/HeardPanel.vue'
import type { Range } from '../../plots/plot-types'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { useTopic } from '../../stores/connection'
import { system } from '../../stores/station'
import { systemViews } from '../../systems/system-views'

const spectrum = useTopic('spectrum')
const inspected = useTopic('inspection')
const inspection = computed(() =>
  inspected.value?.system === system.value.name ? inspected.value.data : undefined,
)
const frequencyZoom = ref<Range>()
</script>

<template>
  <div class="live">
    <div class="stack">
      <SpectrumPlot v-model:zoom="frequencyZoom" :spectrum="spectrum" class="grow" />
      <WaterfallPlot v-model:zoom="frequencyZoom" :spectrum="spectrum" class="grow" />
      <HeardPanel class="grow" />
    </div>
    <component :is="systemViews(system.name).inspector" :inspection="inspection" />
  </div>
</template>

<style scoped>
.live {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(360px, 1fr) minmax(0, 2fr);
  gap: var(--gap);
}
</style>
