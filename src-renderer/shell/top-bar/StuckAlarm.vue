<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { status } from '../../stores/station'
</script>

<template>
  <p v-if="status.radio.ptt.phase === 'stuck'" class="row" role="alert">
    <TriangleAlert /> {{ status.radio.ptt.problem }}
  </p>
</template>

<style scoped>
p {
  position: fixed;
  inset: 62px 0 auto;
  z-index: 30;
  justify-content: center;
  padding: 14px;
  background: var(--danger-fill);
  color: var(--on-danger);
  font-size: 16px;
  font-weight: 600;
}
</style>
