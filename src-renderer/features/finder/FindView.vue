<script setup lang="ts">
import { computed } from 'vue'
import NothingForSystem from '../../components/NothingForSystem.vue'
import SplitView from '../../components/SplitView.vue'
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
  <SplitView v-else name="find" :shares="{ work: 76, pager: 24 }" :least-px="{ pager: 260 }">
    <template #work>
      <SplitView
        name="find-work"
        down
        :shares="{ search: 68, below: 32 }"
        :least-px="{ below: 184 }"
      >
        <template #search>
          <SearchPanel v-if="search" :search="search" />
          <component :is="form" v-else-if="search === null" />
        </template>
        <template #below>
          <SplitView name="find-below" :shares="{ ear: 1, queue: 1 }">
            <template #ear><EarPanel /></template>
            <template #queue><QueuePanel /></template>
          </SplitView>
        </template>
      </SplitView>
    </template>
    <template #pager><PagerPanel /></template>
  </SplitView>
</template>
