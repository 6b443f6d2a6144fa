<script setup lang="ts">
import { ref } from 'vue'
import AddressBookPanel from './AddressBookPanel.vue'
import LogPanel from './LogPanel.vue'
import PagerDialog, { type PagerDraft } from './PagerDialog.vue'

const draft = ref<PagerDraft>()
</script>

<template>
  <div class="logbook-view">
    <LogPanel @name="draft = $event" />
    <AddressBookPanel @edit="draft = $event" />
    <PagerDialog v-if="draft" :draft="draft" @close="draft = undefined" />
  </div>
</template>

<style scoped>
.logbook-view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(270px, 1fr);
  gap: var(--gap);
}
</style>
