<script setup lang="ts">
import { computed } from 'vue'
import { configure, settings, system } from '../../stores/station'
import { systemViews } from '../../systems/system-views'
import SliderField from '../SliderField.vue'

const snrDb = computed({
  get: () => settings.value.air.snrDb,
  set: (value) => void configure({ air: { snrDb: value } }),
})
const range = computed(() => systemViews(system.value.name).snrRangeDb)
</script>

<template>
  <SliderField
    v-model="snrDb"
    :label="system.snr.label"
    unit="dB"
    :min="range[0]"
    :max="range[1]"
    :step="0.5"
  />
</template>
