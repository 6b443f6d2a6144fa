<script setup lang="ts">
import { Settings2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { megahertz } from '../../components/format'
import { chooseSystem, configure, settings, system, systems } from '../../stores/station'
import EquipmentDialog, { type EquipmentPart } from '../equipment/EquipmentDialog.vue'
import SelectField from '../../components/SelectField.vue'
import DeviceField from './DeviceField.vue'
import FrequencyDial from './FrequencyDial.vue'
import StuckAlarm from './StuckAlarm.vue'
import TransmitControls from './TransmitControls.vue'

/** Stands for a frequency that is no preset's. */
const ELSEWHERE = ''

const equipment = ref<EquipmentPart>()

const systemName = computed({ get: () => system.value.name, set: chooseSystem })
const systemOptions = computed(() =>
  systems.value.map(({ name, label }) => ({ value: name, label })),
)
const channel = computed({
  get: () => (settings.value.frequencyHz === null ? settings.value.channel : ELSEWHERE),
  set: (name) => void configure({ channel: name, frequencyHz: null }),
})
const channelOptions = computed(() => {
  const { channels, hasChannelPlan } = system.value
  const presets = channels.map(({ name, frequencyHz }) => ({
    value: name,
    label: `${name} · ${megahertz(frequencyHz)}`,
  }))
  const label = hasChannelPlan ? `${settings.value.channel} · moved` : 'No preset'
  return channel.value === ELSEWHERE ? [{ value: ELSEWHERE, label }, ...presets] : presets
})
</script>

<template>
  <header>
    <img src="../../../resources/icon.svg" alt="Funkruf" width="36" height="36" />
    <SelectField v-model="systemName" label="System" :options="systemOptions" class="system" />
    <SelectField v-model="channel" label="Channel" :options="channelOptions" class="channel" />
    <FrequencyDial />
    <DeviceField direction="input" @other="equipment = 'input'" />
    <DeviceField direction="output" @other="equipment = 'output'" />
    <button type="button" class="equipment" @click="equipment = 'input'">
      <Settings2 />Equipment
    </button>
    <TransmitControls class="transmit" />
    <EquipmentDialog v-if="equipment" :first="equipment" @close="equipment = undefined" />
    <StuckAlarm />
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: end;
  gap: var(--gap);
  padding: 6px 10px 8px 14px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}

img {
  margin: 0 6px 3px 0;
}

.system {
  flex: 0 0 108px;
}

.channel {
  flex: 0 1 160px;
  min-width: 112px;
}

button.equipment {
  flex-direction: column;
  gap: 2px;
  height: 45px;
  padding-inline: 6px;
  border-radius: var(--radius);
  font-size: 11px;
}

.transmit {
  margin-left: auto;
}
</style>
