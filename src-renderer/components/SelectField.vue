<script setup lang="ts" generic="Value extends string | number">
import LabelledField from './LabelledField.vue'

defineProps<{
  label: string
  options: readonly { value: Value; label: string }[]
  disabled?: boolean
}>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <LabelledField :label="label">
    <select v-model="model" :aria-label="label" :disabled="disabled">
      <option v-for="option in options" :key="option.value" :value="option.value">
        {{ option.label }}
      </option>
    </select>
  </LabelledField>
</template>
