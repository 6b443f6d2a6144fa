<script setup lang="ts">
import type { FlexInspection } from '@shared/systems/flex/inspection'
import BatchPlots from '../common/words/BatchPlots.vue'
import { FRAME_LAYOUT } from './frame-layout'

defineProps<{ inspection?: FlexInspection; hideSettings?: boolean }>()
</script>

<template>
  <BatchPlots :layout="FRAME_LAYOUT" :inspection="inspection" :is-held="false" />
</template>
