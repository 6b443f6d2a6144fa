<script setup lang="ts">
import type { Setup } from '@shared/paging/offers/lab/setup'
import { computed } from 'vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import SplitView from '../../components/SplitView.vue'
import { usePreference } from '../../stores/preferences'
import { systems } from '../../stores/station'
import { systemViews } from '../../systems'
import CountsTab from './CountsTab.vue'
import CurvesTab from './CurvesTab.vue'
import { draftPlot } from './draft'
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
  ...systems.value
    .flatMap(({ name }) => systemViews(name).labTabs ?? [])
    .map((own) => ({ ...own, showsRun: false, isOwn: true })),
]

const tabName = usePreference('labTab', TABS[0].value)
const tab = computed(() => TABS.find(({ value }) => value === tabName.value) ?? TABS[0])
const { shown, overlays } = useRuns()

function change(changes: Partial<Setup>): void {
  draftPlot.value = { ...draftPlot.value, setup: { ...draftPlot.value.setup, ...changes } }
}
</script>

<template>
  <SplitView name="lab" :shares="{ experiment: 21, results: 79 }" :least-px="{ experiment: 296 }">
    <template #experiment>
      <RunPanel class="fixed" @started="tabName = tab.showsRun ? tabName : TABS[0].value" />
      <EditorPanel class="grow" />
    </template>
    <template #results>
      <div class="row fixed">
        <SegmentedChoice v-model="tabName" label="Show" :options="TABS" />
        <span class="grow" />
        <ExportButtons v-if="shown && tab.showsRun" :run="shown" :overlays="overlays" />
      </div>
      <SplitView
        name="lab-results"
        down
        :shares="{ figures: 78, findings: tab.showsRun ? 22 : 0 }"
        :least-px="{ findings: 134 }"
        class="grow"
      >
        <template #figures>
          <component
            :is="tab.component"
            v-if="'isOwn' in tab"
            :setup="draftPlot.setup"
            :run="shown"
            class="grow"
            @change="change"
          />
          <component :is="tab.component" v-else class="grow" />
        </template>
        <template #findings>
          <SplitView name="lab-findings" :shares="{ findings: 5, runs: 3 }">
            <template #findings><FindingsPanel /></template>
            <template #runs><RunsPanel /></template>
          </SplitView>
        </template>
      </SplitView>
    </template>
  </SplitView>
</template>

<style scoped>
.fixed {
  flex: none;
}
</style>
