<script setup lang="ts">
import { wholeInspection } from '@shared/api/station'
import { computed } from 'vue'
import HeardPanel from '../page/HeardPanel.vue'
import SplitView from '../../components/SplitView.vue'
import { useLiveWaterfall } from '../../plots/live-waterfall'
import { provideSignalSource } from '../../plots/signal-source'
import { useFrequencyAxis } from '../../plots/spectrum-axis'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import { useChannelZoom } from '../heard/use-channel-zoom'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { useTopic } from '../../stores/connection'
import { noInput, system } from '../../stores/station'
import { systemViews } from '../../systems'

const spectrum = useTopic('spectrum')
const moving = useTopic('inspection')
const lasting = useTopic('lastingInspection')
const inspection = computed(() => {
  const whole = wholeInspection(moving.value, lasting.value)
  return whole?.system === system.value.name ? whole.data : undefined
})
const frequencyZoom = useChannelZoom(spectrum)
const rows = useLiveWaterfall()
const axis = useFrequencyAxis(() => spectrum.value)
provideSignalSource({ whyEmpty: () => noInput.value })
</script>

<template>
  <SplitView name="live" :shares="{ signal: 38, receiver: 62 }" :least-px="{ signal: 340 }">
    <template #signal>
      <SplitView name="live-signal" down :shares="{ spectrum: 3, waterfall: 4, heard: 3 }">
        <template #spectrum
          ><SpectrumPlot v-model:zoom="frequencyZoom" :spectrum="spectrum"
        /></template>
        <template #waterfall
          ><WaterfallPlot v-model:zoom="frequencyZoom" :rows="rows" :axis="axis"
        /></template>
        <template #heard><HeardPanel /></template>
      </SplitView>
    </template>
    <template #receiver>
      <component :is="systemViews(system.name).inspector" :inspection="inspection" />
    </template>
  </SplitView>
</template>
