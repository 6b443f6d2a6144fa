<script setup lang="ts">
import { CopyPlus, Plus, Trash2 } from '@lucide/vue'
import { isShared, withSetup } from '@shared/features/lab/editing'
import { MOST_CURVES, MOST_PLOTS, type Curve } from '@shared/features/lab/experiment'
import { describeConditions } from '@shared/features/lab/findings'
import { GROUPS, namesInGroup } from '@shared/features/lab/parameters'
import { computed } from 'vue'
import ParameterGrid from '../../components/ParameterGrid.vue'
import CheckField from '../../components/CheckField.vue'
import IconButton from '../../components/IconButton.vue'
import NumberField from '../../components/NumberField.vue'
import PanelBox from '../../components/PanelBox.vue'
import SelectField from '../../components/SelectField.vue'
import CurveFields from './CurveFields.vue'
import { draftPlot, plotIndex, useDraftField, usePlotField } from './draft'
import FoldedSection from './FoldedSection.vue'
import SweepFields from './SweepFields.vue'
import TextField from './TextField.vue'

const title = useDraftField('title')
const seed = useDraftField('seed')
const findCheapest = useDraftField('findCheapest')
const plots = useDraftField('plots')
const plotTitle = usePlotField('title')
const curves = usePlotField('curves')

const plotOptions = computed(() => plots.value.map(({ title }, value) => ({ value, label: title })))
const groups = computed(() =>
  GROUPS.map((group) => ({
    group,
    names: namesInGroup(group).filter((name) => isShared(name, draftPlot.value)),
  })).filter(({ names }) => names.length > 0),
)

function copyPlot(): void {
  plots.value = [...plots.value, { ...draftPlot.value, title: `Plot ${plots.value.length + 1}` }]
  plotIndex.value = plots.value.length - 1
}

function removePlot(): void {
  plots.value = plots.value.filter((_, index) => index !== plotIndex.value)
}

function addCurve(): void {
  const { length } = curves.value
  curves.value = [...curves.value, { ...curves.value[length - 1], label: `curve ${length + 1}` }]
}

function replaceCurve(at: number, ...replacement: Curve[]): void {
  curves.value = curves.value.flatMap((curve, index) => (index === at ? replacement : curve))
}
</script>

<template>
  <PanelBox title="Settings">
    <template #tools>
      <IconButton
        label="Add a copy of this plot"
        :icon="CopyPlus"
        :disabled="plots.length >= MOST_PLOTS"
        @click="copyPlot"
      />
      <IconButton
        label="Remove this plot"
        :icon="Trash2"
        :disabled="plots.length === 1"
        @click="removePlot"
      />
    </template>
    <SelectField v-if="plots.length > 1" v-model="plotIndex" label="Plot" :options="plotOptions" />
    <SweepFields />
    <FoldedSection title="Curves" :gist="curves.map(({ label }) => label).join(', ')">
      <CurveFields
        v-for="(curve, index) in curves"
        :key="index"
        :model-value="curve"
        :plot="draftPlot"
        @update:model-value="replaceCurve(index, $event)"
        @remove="replaceCurve(index)"
      />
      <button type="button" :disabled="curves.length >= MOST_CURVES" @click="addCurve">
        <Plus />Add a curve
      </button>
    </FoldedSection>
    <FoldedSection
      v-for="{ group, names } in groups"
      :key="group"
      :title="group"
      :gist="describeConditions(draftPlot, group)"
    >
      <ParameterGrid
        :names="names"
        :setup="draftPlot.setup"
        :measure="draftPlot.measure"
        @change="draftPlot = withSetup(draftPlot, $event)"
      />
    </FoldedSection>
    <FoldedSection title="Titles and seed" :gist="`seed ${seed}`">
      <TextField v-model="title" label="Experiment's title" />
      <TextField v-model="plotTitle" label="Plot's title" />
      <NumberField v-model="seed" label="Seed" :min="0" :step="1" />
      <CheckField v-model="findCheapest" label="Also find the cheapest chip" />
    </FoldedSection>
  </PanelBox>
</template>
