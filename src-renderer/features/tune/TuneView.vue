<script setup lang="ts">
import NothingForSystem from '../../components/NothingForSystem.vue'
import { useTopic } from '../../stores/connection'
import TuneBench from './TuneBench.vue'

const target = useTopic('tuneTarget')
</script>

<template>
  <TuneBench v-if="target?.system" :system="target.system" />
  <NothingForSystem v-else-if="target" title="Tune" :serves="target.served" />
  <div v-else />
</template>
