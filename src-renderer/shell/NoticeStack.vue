<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTopic } from '../stores/connection'
import { isProblemInDialog, problem, request } from '../stores/problems'
import IconButton from '../components/IconButton.vue'

const notices = useTopic('notices')
</script>

<template>
  <aside class="notices" aria-label="Notices">
    <div v-for="{ serial, severity, text } in notices" :key="serial" :data-severity="severity">
      <p :role="severity === 'info' ? 'status' : 'alert'">{{ text }}</p>
      <IconButton label="Dismiss" :icon="X" @click="request('dismissNotice', { serial })" />
    </div>
    <div v-if="problem && !isProblemInDialog" data-severity="error">
      <p role="alert">{{ problem }}</p>
      <IconButton label="Dismiss" :icon="X" @click="problem = undefined" />
    </div>
  </aside>
</template>

<style scoped>
/* Below the view, not over it, so that no control is covered. */
.notices {
  max-height: 22vh;
  overflow: auto;
}

.notices > div {
  display: flex;
  align-items: start;
  gap: var(--gap);
  padding: 2px 8px 2px 12px;
  border-top: 1px solid var(--line);
  border-left: 3px solid var(--series-1);
  background: var(--raised);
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
