<script setup lang="ts">
import LabelledField from '../../components/LabelledField.vue'

defineProps<{ label: string }>()
const model = defineModel<string>({ required: true })

function commit({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return
  // A name cannot be empty.
  target.value = model.value = target.value.trim() || model.value
}
</script>

<template>
  <LabelledField :label="label">
    <input :value="model" type="text" maxlength="80" @change="commit" />
  </LabelledField>
</template>
