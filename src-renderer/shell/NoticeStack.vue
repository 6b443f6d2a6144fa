<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTopic } from '../stores/connection'
import { problem, request } from '../stores/problems'
import IconButton from '../components/IconButton.vue'

const notices = useTopic('notices')
</script>

<template>
  <aside class="notices stack" aria-label="Notices">
    <div v-for="{ serial, severity, text } in notices" :key="serial" :data-severity="severity">
      <p :role="severity === 'info' ? 'status' : 'alert'">{{ text }}</p>
      <IconButton label="Dismiss" :icon="X" @click="request('dismissNotice', { serial })" />
    </div>
    <div v-if="problem" data-severity="error">
      <p role="alert">{{ problem }}</p>
      <IconButton label="Dismiss" :icon="X" @click="problem = undefined" />
    </div>
  </aside>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 16px;
  bottom: 16px;
  z-index: 20;
  width: 380px;
}

.notices > div {
  display: flex;
  align-items: start;
  gap: var(--gap);
  padding: 8px 6px 8px 12px;
  border: 1px solid var(--line-strong);
  border-left: 3px solid var(--series-1);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: 0 6px 24px #0006;
}

.notices > [data-severity='warning'] {
  border-left-color: var(--warning);
}

.notices > [data-severity='error'] {
  border-left-color: var(--danger);
}

p {
  flex: 1;
  padding-top: 3px;
  overflow-wrap: anywhere;
}
</style>
