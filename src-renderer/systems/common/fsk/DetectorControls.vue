<script setup lang="ts">
import {
  DETECTOR_NAMES,
  detectorSettingsSchema,
  type DetectorSettings,
} from '@shared/modem/fsk/detectors/settings'
import NumberField from '../../../components/NumberField.vue'
import SelectField from '../../../components/SelectField.vue'
import { useSystemSettings } from '../../../stores/station'
import { DETECTOR_LABELS } from './detector-labels'

const DETECTORS = DETECTOR_NAMES.map((value) => ({ value, label: DETECTOR_LABELS[value] }))
const NUMBERS = [
  { key: 'loopGain', label: 'Gain K', step: 0.05 },
  { key: 'iterations', label: 'Iterations', step: 1 },
  { key: 'wordBits', label: 'Word, bits', step: 1 },
  { key: 'converterBits', label: 'Input, bits', step: 1 },
  { key: 'boxcarSamples', label: 'Boxcar', step: 1 },
  { key: 'filterHz', label: 'Filter, Hz', step: 100 },
] as const

const props = defineProps<{ system: string }>()

const setting = useSystemSettings<DetectorSettings>(props.system, 'receiver')
const detector = setting('detector')
const fields = NUMBERS.map(({ key, label, step }) => {
  const { minValue, maxValue } = detectorSettingsSchema.shape[key].unwrap()
  const limits = { min: minValue ?? undefined, max: maxValue ?? undefined }
  return { props: { label, step, ...limits }, model: setting(key) }
})
</script>

<template>
  <div class="controls">
    <SelectField v-model="detector" label="Detector" :options="DETECTORS" />
    <NumberField
      v-for="field in fields"
      :key="field.props.label"
      v-model="field.model.value"
      v-bind="field.props"
    />
  </div>
</template>

<style scoped>
.controls {
  display: grid;
  grid-template-columns: minmax(130px, 200px) repeat(5, minmax(0, 100px)) minmax(80px, 100px);
  gap: var(--gap);
}
</style>
