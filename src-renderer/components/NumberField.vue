<script setup lang="ts" generic="Value extends number | undefined">
import { ref, watch } from 'vue'
import LabelledField from './LabelledField.vue'

/** With `optional`, which is the placeholder, an empty field means no value. */
defineProps<{
  label: string
  min?: number
  max?: number
  step?: number
  optional?: string
  disabled?: boolean
}>()
const model = defineModel<Value>({ required: true })

// A draft of its own, so that redraws do not disturb typing.
const draft = ref<number | ''>(model.value ?? '')
watch(model, (value) => (draft.value = value ?? ''))

function commit({ target }: Event): void {
  if (!(target instanceof HTMLInputElement) || !target.reportValidity()) return
  // Only an optional field is valid when empty.
  model.value = (draft.value === '' ? undefined : draft.value) as Value
}
</script>

<template>
  <LabelledField :label="label">
    <input
      v-model="draft"
      type="number"
      :min="min"
      :max="max"
      :step="step ?? 'any'"
      :required="optional === undefined"
      :placeholder="optional"
      :disabled="disabled"
      @change="commit"
    />
  </LabelledField>
</template>

<style scoped>
input {
  width: 100%;
}

input:invalid {
  border-color: var(--danger);
}
</style>
