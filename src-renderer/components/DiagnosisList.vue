<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import type { Diagnosis } from '@shared/paging/receiver'

defineProps<{ diagnoses: Diagnosis[] }>()
</script>

<template>
  <div v-if="diagnoses.length" class="diagnoses" role="status">
    <p v-for="{ code, problem, advice } in diagnoses" :key="code">
      <TriangleAlert class="warning" :size="14" />
      <span>
        {{ problem }} <span class="hint">{{ advice }}</span>
      </span>
    </p>
  </div>
</template>

<style scoped>
.diagnoses {
  flex: none;
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
  background: color-mix(in srgb, var(--warning) 8%, transparent);
  font-size: 12px;
}

p {
  display: flex;
  gap: 6px;
}

svg {
  flex: none;
  margin-top: 2px;
}
</style>
