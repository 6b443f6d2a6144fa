<script setup lang="ts">
import { computed } from 'vue'
import NothingForSystem from '../../components/NothingForSystem.vue'
import { useTopic } from '../../stores/connection'
import { system, systems } from '../../stores/station'
import { systemViews } from '../../systems'
import PagerPanel from '../page/PagerPanel.vue'
import QueuePanel from '../page/QueuePanel.vue'
import EarPanel from './EarPanel.vue'
import SearchPanel from './SearchPanel.vue'

const search = useTopic('search')
const form = computed(() => systemViews(system.value.name).searchForm)
const served = computed(() =>
  systems.value.map(({ name }) => name).filter((name) => systemViews(name).searchForm),
)
</script>

<template>
  <NothingForSystem v-if="!form && !search" title="Find" :serves="served" />
  <div v-else class="find-view">
    <div class="stack">
      <SearchPanel v-if="search" :search="search" class="grow" />
      <component :is="form" v-else-if="search === null" class="grow" />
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
