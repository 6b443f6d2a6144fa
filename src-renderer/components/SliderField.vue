<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { fixed } from './format'

const props = defineProps<{ label: string; unit: string; min: number; max: number; step: number }>()
const model = defineModel<number>({ required: true })

// While it is held, the knob follows the hand and not the station's later echo.
const held = ref(false)
const position = ref(model.value)
watch(model, (value) => held.value || (position.value = value))

const text = computed(() => {
  const decimals = Math.max(0, Math.ceil(-Math.log10(props.step)))
  return `${fixed(position.value, decimals)} ${props.unit}`
})
</script>

<template>
  <label class="slider">
    <span class="hint">{{ label }}</span>
    <span class="digits" aria-hidden="true">{{ text }}</span>
    <input
      v-model.number="position"
      type="range"
      :min="min"
      :max="max"
      :step="step"
      :style="{ '--filled': `${(100 * (position - min)) / (max - min)}%` }"
      :aria-valuetext="text"
      @pointerdown="held = true"
      @pointerup="held = false"
      @input="model = position"
    />
  </label>
</template>

<style scoped>
.slider {
  display: grid;
  grid-template-columns: 1fr auto;
  align-items: baseline;
  gap: 2px var(--gap);
}

input {
  grid-column: 1 / -1;
  width: 100%;
}
</style>
