<script setup lang="ts">
import type { PocsagInspection } from '@shared/systems/pocsag/inspection'
import BatchPlots from '../common/words/BatchPlots.vue'
import { BATCH_LAYOUT } from './batch-layout'

defineProps<{ inspection?: PocsagInspection; hideSettings?: boolean }>()
</script>

<template>
  <BatchPlots :layout="BATCH_LAYOUT" :inspection="inspection" :is-held="false" />
</template>
