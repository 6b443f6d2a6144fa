<script setup lang="ts">
import LabelledField from '../components/LabelledField.vue'

defineProps<{ label: string; system: string; invalid?: boolean }>()
const model = defineModel<string>({ required: true })
</script>

<template>
  <LabelledField :label="label">
    <input
      v-model="model"
      class="digits"
      autocomplete="off"
      spellcheck="false"
      :aria-invalid="invalid"
    />
  </LabelledField>
</template>

<style scoped>
input {
  font-size: 18px;
  letter-spacing: 0.06em;
}
</style>
