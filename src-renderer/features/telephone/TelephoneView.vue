<script setup lang="ts">
import SplitView from '../../components/SplitView.vue'
import PagerPanel from '../page/PagerPanel.vue'
import QueuePanel from '../page/QueuePanel.vue'
import CallsPanel from './CallsPanel.vue'
import ServicePanel from './ServicePanel.vue'
import TelephonePanel from './TelephonePanel.vue'
</script>

<template>
  <SplitView
    name="dial"
    :shares="{ telephone: 24, station: 52, pager: 24 }"
    :least-px="{ telephone: 260, pager: 260 }"
  >
    <template #telephone><TelephonePanel /></template>
    <template #station>
      <ServicePanel class="service" />
      <SplitView name="dial-lists" down :shares="{ calls: 3, queue: 2 }" class="lists">
        <template #calls><CallsPanel /></template>
        <template #queue><QueuePanel /></template>
      </SplitView>
    </template>
    <template #pager><PagerPanel /></template>
  </SplitView>
</template>

<style scoped>
.service {
  flex: 0 1 auto;
}

.lists {
  flex: 1 0 200px;
}
</style>
