<script setup lang="ts">
import { ref } from 'vue'
import SplitView from '../../components/SplitView.vue'
import AddressBookPanel from './AddressBookPanel.vue'
import LogPanel from './LogPanel.vue'
import PagerDialog, { type PagerDraft } from './PagerDialog.vue'

const draft = ref<PagerDraft>()
</script>

<template>
  <div class="stack">
    <SplitView name="logbook" class="grow" :shares="{ log: 3, book: 1 }" :least-px="{ book: 270 }">
      <template #log><LogPanel @name="draft = $event" /></template>
      <template #book><AddressBookPanel @edit="draft = $event" /></template>
    </SplitView>
    <PagerDialog v-if="draft" :draft="draft" @close="draft = undefined" />
  </div>
</template>
