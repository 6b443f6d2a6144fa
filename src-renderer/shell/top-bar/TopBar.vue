<script setup lang="ts">
import { Settings2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { megahertz } from '../../components/format'
import { chooseSystem, settings, status, system, systems, useSetting } from '../../stores/station'
import EquipmentDialog, { type EquipmentPart } from '../equipment/EquipmentDialog.vue'
import SelectField from '../../components/SelectField.vue'
import DeviceField from './DeviceField.vue'
import StuckAlarm from './StuckAlarm.vue'
import TransmitControls from './TransmitControls.vue'

const channel = useSetting('channel')
const equipment = ref<EquipmentPart>()

const systemName = computed({ get: () => system.value.name, set: chooseSystem })
const systemOptions = computed(() =>
  systems.value.map(({ name, label }) => ({ value: name, label })),
)
const channelOptions = computed(() =>
  system.value.channels.map(({ name, frequencyHz }) => ({
    value: name,
    label: `${name} · ${megahertz(frequencyHz)}`,
  })),
)
const remark = computed(() => {
  const { extraChannels, frequencyHz } = settings.value
  if (extraChannels.length > 0) return `+${extraChannels.length} ch.`
  return frequencyHz === null ? '' : 'moved'
})
</script>

<template>
  <header>
    <img src="../../../resources/icon.svg" alt="Funkruf" width="36" height="36" />
    <SelectField v-model="systemName" label="System" :options="systemOptions" class="system" />
    <SelectField v-model="channel" label="Channel" :options="channelOptions" class="channel" />
    <p class="frequency" data-testid="frequency">
      <span class="digits">{{ megahertz(status.frequencyHz, 4) }}</span>
      <span class="unit">MHz<br />{{ remark }}</span>
    </p>
    <DeviceField direction="input" @other="equipment = 'input'" />
    <DeviceField direction="output" @other="equipment = 'output'" />
    <button type="button" aria-label="Equipment" title="Equipment" @click="equipment = 'input'">
      <Settings2 />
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
  margin: 0 14px 3px 0;
}

.system {
  flex: 0 0 112px;
}

.channel {
  flex: 0 0 116px;
}

.frequency {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: 45px;
  padding: 0 6px 0 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
}

.frequency .digits {
  min-width: 8ch;
  color: var(--accent);
  font-size: 28px;
  font-weight: 500;
  text-align: right;
}

.unit {
  min-width: 32px;
  color: var(--muted);
  font-size: 10.5px;
  line-height: 1.2;
}

.transmit {
  margin-left: auto;
}
</style>
