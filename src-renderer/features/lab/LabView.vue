<script setup lang="ts">
import { computed } from 'vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { usePreference } from '../../stores/preferences'
import ChipTab from '../../systems/ermes/ChipTab.vue'
import CountsTab from './CountsTab.vue'
import CurvesTab from './CurvesTab.vue'
import EditorPanel from './EditorPanel.vue'
import ExportButtons from './ExportButtons.vue'
import FindingsPanel from './FindingsPanel.vue'
import FrontEndTab from './FrontEndTab.vue'
import RunPanel from './RunPanel.vue'
import RunsPanel from './RunsPanel.vue'
import { useRuns } from './use-runs'

const TABS = [
  { value: 'curves', label: 'Curves', component: CurvesTab, showsRun: true },
  { value: 'counts', label: 'Counts', component: CountsTab, showsRun: true },
  { value: 'front-end', label: 'Front end', component: FrontEndTab, showsRun: false },
  { value: 'chip', label: 'Chip', component: ChipTab, showsRun: false },
]

const tabName = usePreference('labTab', TABS[0].value)
const tab = computed(() => TABS.find(({ value }) => value === tabName.value) ?? TABS[0])
const { shown, overlays } = useRuns()
</script>

<template>
  <div class="lab-view">
    <div class="stack">
      <RunPanel class="fixed" @started="tabName = tab.showsRun ? tabName : TABS[0].value" />
      <EditorPanel class="grow" />
    </div>
    <div class="stack">
      <div class="row fixed">
        <SegmentedChoice v-model="tabName" label="Show" :options="TABS" />
        <span class="grow" />
        <ExportButtons v-if="shown && tab.showsRun" :run="shown" :overlays="overlays" />
      </div>
      <component :is="tab.component" class="grow" />
      <div v-if="tab.showsRun" class="results fixed">
        <FindingsPanel />
        <RunsPanel />
      </div>
    </div>
  </div>
</template>

<style scoped>
.lab-view {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(296px, 20vw, 360px) minmax(0, 1fr);
  gap: var(--gap);
}

.fixed {
  flex: none;
}

.results {
  display: grid;
  grid-template: clamp(120px, 18vh, 190px) / minmax(0, 5fr) minmax(0, 3fr);
  gap: var(--gap);
}
</style>
