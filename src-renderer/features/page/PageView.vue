<script setup lang="ts">
import { DEVICE_BUSY_BAND, DEVICE_SIMULATED } from '@shared/api/settings'
import AirControls from './AirControls.vue'
import HeardPanel from './HeardPanel.vue'
import PanelBox from '../../components/PanelBox.vue'
import SplitView from '../../components/SplitView.vue'
import { useLiveWaterfall } from '../../plots/live-waterfall'
import { provideSignalSource } from '../../plots/signal-source'
import { useFrequencyAxis } from '../../plots/spectrum-axis'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { useChannelZoom } from '../heard/use-channel-zoom'
import { useTopic } from '../../stores/connection'
import { configure, noInput, settings, system } from '../../stores/station'
import PagerPanel from './PagerPanel.vue'
import { systemViews } from '../../systems'
import QueuePanel from './QueuePanel.vue'

const spectrum = useTopic('spectrum')
const zoom = useChannelZoom(spectrum)
const rows = useLiveWaterfall()
const axis = useFrequencyAxis(() => spectrum.value)
provideSignalSource({ whyEmpty: () => noInput.value })
</script>

<template>
  <SplitView
    name="page"
    :shares="{ messages: 32, air: 44, pager: 24 }"
    :least-px="{ messages: 350, pager: 260 }"
  >
    <template #messages>
      <PanelBox title="Send a page" class="form">
        <component :is="systemViews(system.name).composer" />
      </PanelBox>
      <HeardPanel class="heard" />
    </template>
    <template #air>
      <PanelBox v-if="settings.input === DEVICE_SIMULATED" title="Simulated air" class="form">
        <AirControls />
      </PanelBox>
      <PanelBox v-else-if="settings.input === DEVICE_BUSY_BAND" title="Simulated air" class="form">
        <div class="row">
          <p class="grow">The input is the busy band, which your own pages do not reach.</p>
          <button @click="configure({ input: DEVICE_SIMULATED })">Hear my own pages</button>
        </div>
      </PanelBox>
      <SplitView
        name="page-air"
        down
        :shares="{ plots: 79, queue: 21 }"
        :least-px="{ queue: 112 }"
        class="signal"
      >
        <template #plots>
          <SpectrumPlot v-model:zoom="zoom" :spectrum="spectrum" class="grow" />
          <WaterfallPlot v-model:zoom="zoom" :rows="rows" :axis="axis" class="grow" />
        </template>
        <template #queue><QueuePanel /></template>
      </SplitView>
    </template>
    <template #pager><PagerPanel /></template>
  </SplitView>
</template>

<style scoped>
.form {
  flex: 0 1 auto;
}

.heard {
  flex: 1 0 130px;
}

.signal {
  flex: 1 0 380px;
}
</style>
