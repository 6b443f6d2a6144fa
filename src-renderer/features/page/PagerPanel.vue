<script setup lang="ts">
import { Volume2, VolumeX } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { pagerSound, useBeeper } from '../../stores/beeper'
import { useTopic } from '../../stores/connection'
import { system } from '../../stores/station'
import { systemViews } from '../../systems'

const pager = useTopic('pager')
const search = useTopic('search')
const state = computed(() =>
  pager.value?.system === system.value.name ? pager.value.data : undefined,
)
useBeeper(computed(() => state.value?.alerts))
</script>

<template>
  <PanelBox title="Pager">
    <template #tools>
      <IconButton
        label="Pager sound"
        :icon="pagerSound ? Volume2 : VolumeX"
        :pressed="pagerSound"
        @click="pagerSound = !pagerSound"
      />
    </template>
    <component
      :is="systemViews(system.name).pager"
      :state="state"
      :hide-identity="search?.isPractice"
    />
  </PanelBox>
</template>
