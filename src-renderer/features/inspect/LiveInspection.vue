<script setup lang="ts">
import { wholeInspection } from '@shared/api/station'
import { computed } from 'vue'
import HeardPanel from '../heard/HeardPanel.vue'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import { useChannelZoom } from '../heard/use-channel-zoom'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { useTopic } from '../../stores/connection'
import { system } from '../../stores/station'
import { systemViews } from '../../systems'

const spectrum = useTopic('spectrum')
const moving = useTopic('inspection')
const lasting = useTopic('lastingInspection')
const inspection = computed(() => {
  const whole = wholeInspection(moving.value, lasting.value)
  return whole?.system === system.value.name ? whole.data : undefined
})
const frequencyZoom = useChannelZoom(spectrum)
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
