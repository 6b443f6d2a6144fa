<script setup lang="ts">
import { listFindings } from '@shared/features/lab/findings'
import { BOUNDS_KEY } from '@shared/features/lab/figure'
import { computed } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { useRuns } from './use-runs'

const { shown } = useRuns()
const findings = computed(() => (shown.value ? listFindings(shown.value) : []))
</script>

<template>
  <PanelBox title="Findings">
    <div v-if="shown" class="findings">
      <div v-for="({ heading, crossings }, index) in findings" :key="index">
        <p>{{ heading }}{{ crossings.length ? ':' : '' }}</p>
        <dl v-if="crossings.length">
          <div v-for="({ curve, place }, at) in crossings" :key="at">
            <dt class="hint">{{ curve }}</dt>
            <dd class="digits">{{ place }}</dd>
          </div>
        </dl>
      </div>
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

dl {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 20px;
  margin: 2px 0 4px;
}

dd {
  margin: 0;
  font-weight: 600;
}
</style>
