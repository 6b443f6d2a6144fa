<script setup lang="ts">
import { EAR_DRAWN_PAGER, EAR_KEY } from '@shared/api/finder'
import { computed } from 'vue'
import LevelMeter from '../../components/LevelMeter.vue'
import PanelBox from '../../components/PanelBox.vue'
import SelectField from '../../components/SelectField.vue'
import { useTopic } from '../../stores/connection'
import { found, lookForDevices } from '../../stores/devices'
import { request } from '../../stores/problems'

const ear = useTopic('ear')

const options = computed(() => {
  const labels = new Map([
    [EAR_KEY, 'Me, with the key'],
    [EAR_DRAWN_PAGER, 'The drawn pager itself'],
  ])
  for (const { address, label, input } of found.value?.devices ?? []) {
    if (input && address.startsWith('audio')) labels.set(address, `Microphone: ${label}`)
  }
  const { address = EAR_KEY } = ear.value ?? {}
  if (!labels.has(address)) labels.set(address, `Microphone: ${address}`)
  return [...labels].map(([value, label]) => ({ value, label }))
})
</script>

<template>
  <PanelBox title="Hearing the beep">
    <template #tools>
      <span v-if="ear" class="hint count">Beeps reported: {{ ear.beeps }}</span>
    </template>
    <div v-if="ear" class="stack" @focusin="lookForDevices">
      <SelectField
        label="Who reports a beep"
        :options="options"
        :model-value="ear.address"
        @update:model-value="request('chooseEar', { address: $event })"
      />
      <p v-if="ear.microphone.problem" class="error" role="alert">{{ ear.microphone.problem }}</p>
      <LevelMeter v-else-if="ear.microphone.phase !== 'closed'" :level="ear.level" />
      <p class="hint">
        A sound card's microphone can listen for you: lay it beside the pager, and turn down any
        loudspeaker. The key always works too.
      </p>
    </div>
  </PanelBox>
</template>

<style scoped>
.count {
  padding-right: 6px;
}
</style>
