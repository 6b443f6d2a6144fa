<script setup lang="ts">
import { DEVICE_OFF } from '@shared/api/settings'
import { computed } from 'vue'
import { found } from '../../stores/devices'
import { settings, status } from '../../stores/station'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import LinkSummary from './LinkSummary.vue'
import { useFields } from '../../stores/use-fields'

const SOURCES = [
  { value: 'input', label: 'What is received' },
  { value: 'output', label: 'What is sent' },
] as const

const fields = useFields('monitor', ['address', 'source', 'gainDb'])

const cards = computed(() => {
  const labels = new Map([[DEVICE_OFF, 'Off']])
  for (const { address, label, output } of found.value?.devices ?? []) {
    if (output && address.startsWith('audio')) labels.set(address, label)
  }
  const { address } = settings.value.monitor
  if (!labels.has(address)) labels.set(address, address)
  return [...labels].map(([value, label]) => ({ value, label }))
})
</script>

<template>
  <div class="columns">
    <SelectField v-model="fields.address" label="Sound card" class="double" :options="cards" />
    <SelectField v-model="fields.source" label="Listen to" :options="SOURCES" />
    <NumberField v-model="fields.gainDb" label="Volume (dB)" :min="-60" :max="20" />
  </div>
  <LinkSummary :link="status.monitor" />
  <p class="hint">
    I/Q is demodulated on the main channel. The monitor plays unarmed, so choose a sound card that
    is not wired to a transmitter.
  </p>
</template>
