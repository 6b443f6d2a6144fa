<script setup lang="ts">
import PagerPanel from '../page/PagerPanel.vue'
import CallsPanel from './CallsPanel.vue'
import ServicePanel from './ServicePanel.vue'
import TelephonePanel from './TelephonePanel.vue'
</script>

<template>
  <div class="telephone-view">
    <TelephonePanel />
    <div class="stack">
      <ServicePanel class="service" />
      <CallsPanel class="calls" />
    </div>
    <PagerPanel />
  </div>
</template>

<style scoped>
.telephone-view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(260px, 3fr) minmax(0, 7fr) minmax(280px, 3.5fr);
  gap: var(--gap);
}

.service {
  flex: 3 1 0;
}

.calls {
  flex: 2 1 0;
}
</style>
