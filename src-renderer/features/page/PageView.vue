<script setup lang="ts">
import { DEVICE_BUSY_BAND, DEVICE_SIMULATED } from '@shared/api/settings'
import AirControls from './AirControls.vue'
import HeardPanel from '../heard/HeardPanel.vue'
import PanelBox from '../../components/PanelBox.vue'
import SplitView from '../../components/SplitView.vue'
import { provideSignalSource } from '../../plots/signal-source'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import { useChannelZoom } from '../heard/use-channel-zoom'
import { useTopic } from '../../stores/connection'
import { configure, noInput, settings, system } from '../../stores/station'
import PagerPanel from './PagerPanel.vue'
import { systemViews } from '../../systems'
import QueuePanel from './QueuePanel.vue'

const spectrum = useTopic('spectrum')
const zoom = useChannelZoom(spectrum)
provideSignalSource({ whyEmpty: () => noInput.value })
</script>

<template>
  <SplitView name="page" :shares="{ work: 74, pager: 26 }" :least-px="{ pager: 260 }">
    <template #work>
      <SplitView name="page-work" down :shares="{ sending: 55, lists: 45 }">
        <template #sending>
          <SplitView
            name="page-sending"
            :shares="{ composer: 2, air: 3 }"
            :least-px="{ composer: 330 }"
          >
            <template #composer>
              <PanelBox title="Send a page">
                <component :is="systemViews(system.name).composer" />
              </PanelBox>
            </template>
            <template #air>
              <PanelBox
                v-if="settings.input === DEVICE_SIMULATED"
                title="Simulated air"
                class="air"
              >
                <AirControls />
              </PanelBox>
              <PanelBox
                v-else-if="settings.input === DEVICE_BUSY_BAND"
                title="Simulated air"
                class="air"
              >
                <div class="row">
                  <p class="grow">The input is the busy band, which your own pages do not reach.</p>
                  <button @click="configure({ input: DEVICE_SIMULATED })">Hear my own pages</button>
                </div>
              </PanelBox>
              <SpectrumPlot v-model:zoom="zoom" :spectrum="spectrum" class="spectrum" />
            </template>
          </SplitView>
        </template>
        <template #lists>
          <SplitView name="page-lists" :shares="{ heard: 7, queue: 3 }" :least-px="{ queue: 240 }">
            <template #heard><HeardPanel /></template>
            <template #queue><QueuePanel /></template>
          </SplitView>
        </template>
      </SplitView>
    </template>
    <template #pager><PagerPanel /></template>
  </SplitView>
</template>

<style scoped>
.air {
  flex: 0 1 auto;
}

.spectrum {
  flex: 1 0 130px;
}
</style>
