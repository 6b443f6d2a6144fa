<script setup lang="ts">
import type { Verdict } from '@shared/features/tune/readings'
import PanelBox from '../../components/PanelBox.vue'
import type { Step } from '@shared/features/tune/steps'
import VerdictMark from './VerdictMark.vue'

/** `verdicts` holds how each step stands by the latest readings of its meters. */
defineProps<{ steps: Step[]; current: number; verdicts: (Verdict | undefined)[] }>()
defineEmits<{ go: [index: number] }>()
</script>

<template>
  <PanelBox title="Procedure" flush>
    <template #tools>
      <button type="button" :disabled="current === 0" @click="$emit('go', current - 1)">
        Back
      </button>
      <button
        type="button"
        class="primary"
        :disabled="current === steps.length - 1"
        @click="$emit('go', current + 1)"
      >
        Next
      </button>
    </template>
    <ol>
      <li v-for="(step, index) in steps" :key="step.title" :class="{ current: index === current }">
        <button
          type="button"
          class="step"
          :aria-current="index === current ? 'step' : undefined"
          @click="$emit('go', index)"
        >
          <span class="number digits" aria-hidden="true">{{ index + 1 }}</span>
          <span class="grow">{{ step.title }}</span>
          <VerdictMark v-if="verdicts[index]" :verdict="verdicts[index]" />
        </button>
        <p v-if="index === current" class="hint">{{ step.text }}</p>
      </li>
    </ol>
  </PanelBox>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 2px 0;
  list-style: none;
}

.current {
  background: color-mix(in srgb, var(--accent-fill) 9%, transparent);
  box-shadow: inset 2px 0 var(--accent-fill);
}

.step {
  width: 100%;
  min-height: clamp(26px, 3.8vh, 40px);
  gap: var(--gap);
  border: none;
  border-radius: 0;
  background: none;
  text-align: left;
}

li:not(.current) .step:hover {
  background: var(--raised);
}

.number {
  width: 18px;
  border: 1px solid var(--line-strong);
  border-radius: 50%;
  color: var(--muted);
  font-size: 10.5px;
  line-height: 16px;
  text-align: center;
}

.current .number {
  border-color: transparent;
  background: var(--accent-fill);
  color: var(--on-accent);
  font-weight: 700;
}

p {
  padding: 0 10px 8px 36px;
}
</style>
