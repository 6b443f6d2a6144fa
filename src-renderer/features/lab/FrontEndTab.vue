<script setup lang="ts">
import {
  fieldStrengthOf,
  FRONT_END_FREQUENCY_MHZ,
  FULL_SCALE_DBM,
  inputDbmOf,
  planLevels,
} from '@shared/air/front-end-plan'
import { withSetup } from '@shared/features/lab/editing'
import { linkOf } from '@shared/features/lab/measures'
import { snrDbOf } from '@shared/paging/offers/lab/link'
import { namesInGroup } from '@shared/features/lab/parameters'
import { frontEndDesignOf, type Setup } from '@shared/paging/offers/lab/setup'
import { computed } from 'vue'
import ParameterGrid from '../../components/ParameterGrid.vue'
import CheckField from '../../components/CheckField.vue'
import PanelBox from '../../components/PanelBox.vue'
import { fixed } from '../../components/format'
import type { PlotSpec } from '../../plots/plot-types'
import PlotPanel from '../../plots/PlotPanel.vue'
import BlockDiagram from './BlockDiagram.vue'
import { draftPlot } from './draft'

const NAMES = [
  ...namesInGroup('Front end').filter((name) => name !== 'frontEnd'),
  ...(['filterHz', 'converterBits'] as const),
]

const setup = computed(() => ({ ...draftPlot.value.setup, frontEnd: true }))
const link = computed(() => linkOf(setup.value, draftPlot.value.measure))
const stages = computed(() => planLevels(frontEndDesignOf(setup.value)))
const spec = computed<PlotSpec>(() => ({
  x: {
    label: 'At the output of',
    range: [-0.3, stages.value.length - 0.7],
    ticks: stages.value.map(({ name }, value) => ({ value, label: name })),
  },
  y: { label: 'Level (dBm)', range: [-140, 10] },
  series: [
    { label: 'Signal', colour: '--series-2', points: true, width: 1.5 },
    { label: "The receiver's whole noise within the low-pass", colour: '--series-1', points: true },
    { label: 'Full scale', colour: '--muted', dash: [4, 3] },
  ],
}))
const frame = computed(() => ({
  columns: [
    stages.value.map((_, index) => index),
    stages.value.map(({ signalDbm }) => signalDbm),
    stages.value.map(({ noiseDbm }) => noiseDbm),
    stages.value.map(() => FULL_SCALE_DBM),
  ],
}))

function change(changes: Partial<Setup>): void {
  draftPlot.value = withSetup(draftPlot.value, changes)
}
</script>

<template>
  <div class="stack">
    <PanelBox title="The paper's receiver" class="receiver">
      <template #tools>
        <CheckField
          :label="`Use it in “${draftPlot.title}”`"
          :model-value="draftPlot.setup.frontEnd"
          :disabled="!link.mode"
          class="use"
          @update:model-value="change({ frontEnd: $event })"
        />
      </template>
      <BlockDiagram :stages="stages" />
      <p data-testid="link-budget">
        {{ fixed(fieldStrengthOf(setup), 1) }} dBµV/m at {{ FRONT_END_FREQUENCY_MHZ }} MHz on an
        assumed antenna of {{ fixed(setup.antennaGainDbi, 1) }} dBi gives
        {{ fixed(inputDbmOf(setup), 1) }} dBm, and an
        <b>Eb/N0 of {{ fixed(snrDbOf(link), 1) }} dB</b>.
      </p>
      <ParameterGrid :names="NAMES" :setup="setup" @change="change" />
    </PanelBox>
    <PlotPanel title="Levels" class="levels" :spec="spec" :frame="frame" />
  </div>
</template>

<style scoped>
.receiver {
  flex: 0 1 auto;
}

.use {
  margin-right: 6px;
}

.levels {
  flex: 1 0 170px;
}
</style>
