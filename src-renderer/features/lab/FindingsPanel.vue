<script setup lang="ts">
import { findingsOf } from '@shared/features/lab/findings'
import { BOUNDS_KEY } from '@shared/features/lab/figure'
import { computed } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { useRuns } from './use-runs'

const { shown } = useRuns()
const findings = computed(() => (shown.value ? findingsOf(shown.value) : []))
</script>

<template>
  <PanelBox title="Findings">
    <div v-if="shown" class="findings">
      <p v-for="finding in findings" :key="finding">{{ finding }}</p>
      <p class="hint">{{ BOUNDS_KEY }}</p>
    </div>
    <EmptyState v-else>Press Run. The curves fill in as bits and pages are counted.</EmptyState>
  </PanelBox>
</template>

<style scoped>
.findings {
  display: grid;
  gap: 4px;
  font-size: 12px;
}
</style>
