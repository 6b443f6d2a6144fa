<script setup lang="ts">
import { DEVICE_OFF } from '@shared/api/settings'
import { LICENCE_WARNING } from '@shared/api/station'
import { computed } from 'vue'
import { megahertz } from '../../components/format'
import { request } from '../../stores/problems'
import { settings, status, system } from '../../stores/station'
import ModalDialog from '../../components/ModalDialog.vue'

const emit = defineEmits<{ close: [] }>()

const inBursts = computed(() => status.value.keying === 'bursts')
/** A preset that another frequency has replaced is not named. */
const channels = computed(() => {
  const { channel, extraChannels, frequencyHz } = settings.value
  const isNamed = frequencyHz === null || system.value.hasChannelPlan
  const names = isNamed ? [channel, ...extraChannels] : extraChannels
  return names.length === 0 ? '' : ` ${isNamed ? '' : 'also '}on channel ${names.join(', ')}`
})

function confirm(): void {
  void request('arm')
  emit('close')
}
</script>

<template>
  <ModalDialog title="Arm the transmitter?" @close="emit('close')">
    <p class="frequency digits">{{ megahertz(status.frequencyHz, 4) }} MHz</p>
    <p>
      {{ system.label }}{{ channels }}, through <span class="digits">{{ settings.output }}</span>.
      <template v-if="inBursts"
        >It transmits whenever a page is waiting, until you stop it.</template
      >
      <template v-else>It transmits without a pause from now until you stop it.</template>
    </p>
    <p v-if="settings.radio !== DEVICE_OFF">
      The radio <span class="digits">{{ settings.radio }}</span> will be keyed{{
        inBursts ? ' for each burst' : ''
      }}.
    </p>
    <p v-if="settings.radioSettings.limitSeconds">
      It disarms by itself after {{ settings.radioSettings.limitSeconds }} s.
    </p>
    <p class="warning">{{ LICENCE_WARNING }}</p>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button type="button" class="danger" @click="confirm">Arm and transmit</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.frequency {
  color: var(--accent);
  font-size: 28px;
  text-align: center;
}
</style>
