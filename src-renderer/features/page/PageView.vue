<script setup lang="ts">
import { DEVICE_SIMULATED } from '@shared/api/settings'
import AirControls from './AirControls.vue'
import HeardPanel from '../heard/HeardPanel.vue'
import PanelBox from '../../components/PanelBox.vue'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import { useChannelZoom } from '../heard/use-channel-zoom'
import { useTopic } from '../../stores/connection'
import { settings, system } from '../../stores/station'
import PagerPanel from './PagerPanel.vue'
import { systemViews } from '../../systems'
import QueuePanel from './QueuePanel.vue'

const spectrum = useTopic('spectrum')
const zoom = useChannelZoom(spectrum)
</script>

<template>
  <div class="page-view">
    <div class="stack">
      <PanelBox title="Send a page" class="composer">
        <component :is="systemViews(system.name).composer" />
      </PanelBox>
      <QueuePanel class="queue" />
    </div>
    <div class="stack">
      <PanelBox v-if="settings.input === DEVICE_SIMULATED" title="Simulated air" class="air">
        <AirControls />
      </PanelBox>
      <SpectrumPlot v-model:zoom="zoom" :spectrum="spectrum" class="grow" />
      <HeardPanel class="grow" />
    </div>
    <PagerPanel />
  </div>
</template>

<style scoped>
.page-view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(310px, 4fr) minmax(0, 6fr) minmax(280px, 3.5fr);
  gap: var(--gap);
}

.composer {
  flex: 0 1 auto;
}

.queue {
  flex: 1 0 130px;
}

.air {
  flex: none;
}
</style>
