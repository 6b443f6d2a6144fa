<script setup lang="ts">
import { choiceOf, labelOf } from '@shared/features/lab/parameters'
import { isNumeric, rangeOf, type ParameterName, type Setup } from '@shared/paging/offers/lab/setup'
import type { Measure } from '@shared/features/lab/measures'
import { computed } from 'vue'
import CheckField from './CheckField.vue'
import NumberField from './NumberField.vue'
import SelectField from './SelectField.vue'

const {
  name,
  setup,
  measure = 'bits',
} = defineProps<{ name: ParameterName; setup: Setup; measure?: Measure }>()
const emit = defineEmits<{ change: [changes: Partial<Setup>] }>()

const label = computed(() => labelOf(name, setup, measure))
const choice = computed(() => choiceOf(name, setup, measure))
const change = (value: unknown) => emit('change', { [name]: value })
</script>

<template>
  <NumberField
    v-if="isNumeric(name)"
    :model-value="setup[name]"
    :label="label"
    v-bind="rangeOf(name)"
    @update:model-value="change"
  />
  <SelectField
    v-else-if="choice"
    :model-value="choice.value"
    :label="label"
    :options="choice.options"
    @update:model-value="change"
  />
  <CheckField
    v-else
    :model-value="setup[name] === true"
    :label="label"
    @update:model-value="change"
  />
</template>
