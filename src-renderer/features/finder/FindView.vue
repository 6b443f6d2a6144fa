<script setup lang="ts">
import { useTopic } from '../../stores/connection'
import { system } from '../../stores/station'
import PagerPanel from '../page/PagerPanel.vue'
import QueuePanel from '../page/QueuePanel.vue'
import ChannelSearchForm from '../../systems/ermes/ChannelSearchForm.vue'
import EarPanel from './EarPanel.vue'
import IdSearchForm from '../../systems/eurosignal/IdSearchForm.vue'
import SearchPanel from './SearchPanel.vue'

const search = useTopic('search')
</script>

<template>
  <div class="find-view">
    <div class="stack">
      <SearchPanel v-if="search" :search="search" class="grow" />
      <template v-else-if="search === null">
        <ChannelSearchForm v-if="system.name === 'ermes'" class="grow" />
        <IdSearchForm v-else class="grow" />
      </template>
      <div class="below">
        <EarPanel />
        <QueuePanel />
      </div>
    </div>
    <PagerPanel />
  </div>
</template>

<style scoped>
.find-view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 10fr) minmax(280px, 3.5fr);
  gap: var(--gap);
}

.below {
  display: grid;
  flex: 0 0 max(184px, 26%);
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: var(--gap);
  min-height: 0;
}
</style>
