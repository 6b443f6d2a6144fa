<script setup lang="ts">
import type { MeterId, MeterReading } from '@shared/features/tune/readings'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import MeterScale from './MeterScale.vue'
import VerdictMark from './VerdictMark.vue'

defineProps<{ readings: MeterReading[]; highlighted: MeterId[] }>()
defineEmits<{ pick: [id: MeterId] }>()
</script>

<template>
  <PanelBox title="All readings" flush>
    <template #tools><slot name="tools" /></template>
    <ul v-if="readings.length > 0" class="readings">
      <li v-for="reading in readings" :key="reading.id">
        <button
          type="button"
          :aria-pressed="highlighted.includes(reading.id)"
          :title="`Target: ${reading.target}. ${reading.advice}`"
          @click="$emit('pick', reading.id)"
        >
          <span class="label">{{ reading.label }}</span>
          <MeterScale :reading="reading" class="bar" />
          <span class="value digits">{{ reading.text }}</span>
          <span class="hint">{{ reading.unit }}</span>
          <VerdictMark :verdict="reading.verdict" />
        </button>
      </li>
    </ul>
    <EmptyState v-else>No input is being measured.</EmptyState>
  </PanelBox>
</template>

<style scoped>
.readings {
  display: flex;
  flex: 1;
  flex-direction: column;
  margin: 0;
  padding: 2px 0;
  list-style: none;
  container-type: inline-size;
}

li {
  display: flex;
  flex: 1;
  max-height: 44px;
}

button {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) auto 26px 14px;
  gap: 4px;
  min-height: 19px;
  padding-block: 0;
  border: none;
  border-radius: 0;
  background: none;
  font-size: 12px;
  font-weight: 400;
  text-align: left;
}

button:hover {
  background: var(--raised);
}

button[aria-pressed='true'] {
  background: color-mix(in srgb, var(--accent-fill) 13%, transparent);
  box-shadow: inset 2px 0 var(--accent-fill);
}

.label {
  overflow: hidden;
  text-overflow: ellipsis;
}

.value {
  text-align: right;
}

.hint {
  font-size: 11px;
}

.bar {
  display: none;
}

@container (min-width: 320px) {
  button {
    grid-template-columns: 126px minmax(0, 1fr) 64px 26px 14px;
  }

  .bar {
    display: block;
  }
}
</style>
