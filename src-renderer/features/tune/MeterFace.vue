<script setup lang="ts">
import type { MeterReading } from '@shared/features/tune/readings'
import MeterScale from './MeterScale.vue'
import VerdictMark from './VerdictMark.vue'

defineProps<{ reading: MeterReading }>()
</script>

<template>
  <div class="face" role="group" :aria-label="reading.label">
    <div class="line">
      <h3 class="caption">{{ reading.label }}</h3>
      <VerdictMark :verdict="reading.verdict" worded />
    </div>
    <div class="line reading">
      <p class="value digits" :class="{ blank: reading.value === undefined }">
        {{ reading.text }}<small> {{ reading.unit }}</small>
      </p>
      <p class="target hint">
        <span>{{ reading.detail ?? 'Target' }}</span>
        <span>{{ reading.target }}</span>
      </p>
    </div>
    <MeterScale :reading="reading" graduated />
  </div>
</template>

<style scoped>
.face {
  display: flex;
  flex-direction: column;
  justify-content: center;
  min-width: 0;
  padding: 6px 10px 4px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--well);
  container-type: size;
}

.line {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 4px;
}

h3 {
  overflow: hidden;
  text-overflow: ellipsis;
}

.value {
  margin-block: 2px 6px;
  font-size: clamp(22px, min(11cqw, 34cqh), 64px);
  font-weight: 500;
  line-height: 1.2;
  white-space: nowrap;
}

.blank,
small {
  color: var(--muted);
}

small {
  margin-left: 4px;
  font: 500 max(12px, 0.4em) var(--font-text);
}

.target {
  display: flex;
  flex-direction: column;
  margin-bottom: 4px;
  font-size: clamp(10.5px, 3cqw, 13px);
  line-height: 1.25;
  text-align: right;
  white-space: nowrap;
}

/* In a tall and narrow face the target stands below, which leaves the width to the digits. */
@container (height > 140px) and (width < 340px) {
  .reading {
    flex-direction: column;
    gap: 0;
    margin-block: 6px;
  }

  .value {
    margin: 0;
    font-size: 18cqw;
  }

  .target {
    text-align: center;
  }
}
</style>
