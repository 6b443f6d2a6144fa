<script setup lang="ts">
import { ArrowDown, ArrowUp, Check, CircleQuestionMark, Minus, X } from '@lucide/vue'
import { VERDICT_LABELS, type Verdict } from '@shared/features/tune/readings'
import type { Component } from 'vue'

/** Shape as well as colour tells the verdict. */
defineProps<{ verdict: Verdict; worded?: boolean }>()

const LOOKS: Record<Verdict, { icon: Component; tone: string }> = {
  good: { icon: Check, tone: 'good' },
  low: { icon: ArrowDown, tone: 'error' },
  high: { icon: ArrowUp, tone: 'error' },
  wrong: { icon: X, tone: 'error' },
  unjudged: { icon: CircleQuestionMark, tone: 'warning' },
  missing: { icon: Minus, tone: 'hint' },
}
</script>

<template>
  <span class="verdict" :class="LOOKS[verdict].tone">
    <component :is="LOOKS[verdict].icon" :size="14" :stroke-width="2.5" aria-hidden="true" />
    <span :class="{ unseen: !worded }">{{ VERDICT_LABELS[verdict] }}</span>
  </span>
</template>

<style scoped>
.verdict {
  position: relative;
  display: inline-flex;
  align-items: center;
  gap: 3px;
  font-size: 12px;
  font-weight: 600;
  white-space: nowrap;
}
</style>
