<script setup lang="ts">
import type { ParameterName, Setup } from '@shared/paging/offers/lab/setup'
import type { Measure } from '@shared/features/lab/measures'
import ParameterField from './ParameterField.vue'

defineProps<{ names: readonly ParameterName[]; setup: Setup; measure?: Measure }>()
defineEmits<{ change: [changes: Partial<Setup>] }>()
</script>

<template>
  <div class="parameters">
    <ParameterField
      v-for="name in names"
      :key="name"
      :name="name"
      :setup="setup"
      :measure="measure"
      @change="$emit('change', $event)"
    />
  </div>
</template>

<style scoped>
.parameters {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(122px, 1fr));
  gap: 6px var(--gap);
}

/* A switch heads the fields that it brings. */
.check {
  grid-column: 1 / -1;
  --control-height: 20px;
}
</style>
