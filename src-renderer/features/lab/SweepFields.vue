<script setup lang="ts">
import { messageOf } from '@shared/base/errors'
import { withMeasure, withSweep } from '@shared/features/lab/editing'
import { matters, MOST_TRIALS } from '@shared/features/lab/experiment'
import { hasTheory } from '@shared/features/lab/figure'
import { MEASURE_LABELS, MEASURES } from '@shared/features/lab/measures'
import { labelOf } from '@shared/features/lab/parameters'
import { isNumeric, PARAMETER_NAMES } from '@shared/paging/offers/lab/setup'
import { formatValues, parseValues } from '@shared/base/value-list'
import { computed, onUnmounted, ref, watch } from 'vue'
import CheckField from '../../components/CheckField.vue'
import LabelledField from '../../components/LabelledField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { draftPlot, usePlotField, valuesProblem } from './draft'

const MEASURE_OPTIONS = MEASURES.map((value) => ({ value, label: MEASURE_LABELS[value] }))

const values = usePlotField('values')
const mostTrials = usePlotField('mostTrials')
const enoughErrors = usePlotField('enoughErrors')
const theory = usePlotField('theory')

const sweeps = computed(() => {
  const plot = draftPlot.value
  return PARAMETER_NAMES.filter(isNumeric)
    .filter((name) => name === plot.sweep || matters(name, plot))
    .map((name) => ({ value: name, label: labelOf(name, plot.setup, plot.measure) }))
})

const typedValues = ref(formatValues(values.value))
watch(values, (now) => {
  typedValues.value = formatValues(now)
  valuesProblem.value = undefined
})
onUnmounted(() => (valuesProblem.value = undefined))

function commitValues(): void {
  try {
    values.value = parseValues(typedValues.value)
  } catch (error) {
    valuesProblem.value = messageOf(error)
  }
}
</script>

<template>
  <div class="pairs">
    <SelectField
      label="Count"
      :model-value="draftPlot.measure"
      :options="MEASURE_OPTIONS"
      @update:model-value="draftPlot = withMeasure(draftPlot, $event)"
    />
    <SelectField
      label="Against"
      :model-value="draftPlot.sweep"
      :options="sweeps"
      @update:model-value="draftPlot = withSweep(draftPlot, $event)"
    />
    <LabelledField label="Values (a list, or from:to:step)" class="whole">
      <input
        v-model="typedValues"
        type="text"
        :aria-invalid="valuesProblem !== undefined"
        @change="commitValues"
      />
    </LabelledField>
    <NumberField
      v-model="mostTrials"
      :label="draftPlot.measure === 'bits' ? 'Bits a point' : 'Pages a point'"
      :min="1"
      :max="MOST_TRIALS"
      :step="1"
    />
    <NumberField
      v-model="enoughErrors"
      label="Stop early at errors"
      optional="never"
      :min="1"
      :step="1"
    />
    <CheckField
      v-if="hasTheory(draftPlot)"
      v-model="theory"
      label="Draw 4-FSK theory"
      class="whole"
    />
  </div>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px var(--gap);
}

.whole {
  grid-column: 1 / -1;
}
</style>
