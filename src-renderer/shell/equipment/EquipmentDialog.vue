<script setup lang="ts">
import { onMounted, onUnmounted, ref, watch } from 'vue'
import { found, lookForDevices } from '../../stores/devices'
import { isProblemInDialog, problem } from '../../stores/problems'
import { status } from '../../stores/station'
import ModalDialog from '../../components/ModalDialog.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import ChannelSettings from './ChannelSettings.vue'
import DeviceSettings from './DeviceSettings.vue'
import MonitorSettings from './MonitorSettings.vue'
import RadioSettings from './RadioSettings.vue'

const PARTS = [
  { value: 'input', label: 'Input' },
  { value: 'output', label: 'Output' },
  { value: 'radio', label: 'Radio' },
  { value: 'monitor', label: 'Monitor' },
  { value: 'channels', label: 'Frequency' },
] as const
export type EquipmentPart = (typeof PARTS)[number]['value']

const props = defineProps<{ first: EquipmentPart }>()
defineEmits<{ close: [] }>()

const part = ref(props.first)
onMounted(lookForDevices)

isProblemInDialog.value = true
const forgetProblem = () => (problem.value = undefined)
forgetProblem()
watch(part, forgetProblem)
onUnmounted(() => {
  forgetProblem()
  isProblemInDialog.value = false
})
</script>

<template>
  <ModalDialog title="Equipment" class="equipment" @close="$emit('close')">
    <SegmentedChoice v-model="part" label="Part of the equipment" :options="PARTS" />
    <div class="stack part">
      <RadioSettings v-if="part === 'radio'" />
      <MonitorSettings v-else-if="part === 'monitor'" />
      <ChannelSettings v-else-if="part === 'channels'" />
      <template v-else>
        <DeviceSettings :key="part" :direction="part" />
        <p v-for="text in found?.problems" :key="text" class="hint">{{ text }}</p>
      </template>
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <p v-if="status.armed" class="warning">
      A change to the output, the radio or the frequency disarms the station.
    </p>
  </ModalDialog>
</template>

<style scoped>
dialog.equipment {
  width: 620px;
}

.part {
  gap: 12px;
  min-height: 340px;
}

.part :deep(.columns) {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  align-items: end;
  gap: 10px;
}

.part :deep(.double) {
  grid-column: span 2;
}
</style>
