<script setup lang="ts">
import { DEVICE_OFF } from '@shared/api/settings'
import { computed, ref } from 'vue'
import { request } from '../../stores/problems'
import { settings, status } from '../../stores/station'
import ArmDialog from './ArmDialog.vue'

const asking = ref(false)

const sending = computed(() => ['opening', 'running'].includes(status.value.output.phase))
const lamp = computed(() => {
  const { armed, keyed, needsArming, radio } = status.value
  if ((keyed && needsArming) || radio.ptt.phase !== 'released') return 'live'
  if (armed) return 'armed'
  return sending.value ? 'simulated' : 'off'
})
const remark = computed(() => {
  const { armed, needsArming, output } = status.value
  if (lamp.value === 'live') return armed ? 'transmitting' : 'releasing'
  if (lamp.value === 'armed') return output.phase === 'opening' ? 'starting' : 'between bursts'
  if (lamp.value === 'off') return needsArming ? 'not armed' : 'stopped'
  return settings.value.output.startsWith('file:') ? 'to a file only' : 'simulated only'
})

function arm(): void {
  if (status.value.needsArming) asking.value = true
  else void request('resume')
}
</script>

<template>
  <div class="controls">
    <button v-if="status.armed" type="button" @click="request('disarm')">Disarm</button>
    <button v-else type="button" :disabled="sending || settings.output === DEVICE_OFF" @click="arm">
      {{ status.needsArming || sending ? 'Arm' : 'Start' }}
    </button>
    <p class="lamp" :data-lamp="lamp" role="status" data-testid="on-air">
      <b>{{ lamp === 'armed' ? 'ARMED' : 'ON AIR' }}</b> <span>{{ remark }}</span>
    </p>
    <button type="button" class="danger" aria-label="Stop" @click="request('stop')">
      Stop <kbd>Esc</kbd>
    </button>
    <ArmDialog v-if="asking" @close="asking = false" />
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  flex: none;
  gap: 6px;
  height: 45px;
}

.controls > button {
  flex-direction: column;
  gap: 0;
  width: 60px;
  border-radius: var(--radius);
  line-height: 1.2;
}

.lamp {
  display: grid;
  place-content: center;
  width: 90px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
  color: var(--muted);
  font-size: 10.5px;
  line-height: 1.2;
  text-align: center;
}

.lamp b {
  font-size: 14px;
  letter-spacing: 0.1em;
}

.lamp[data-lamp='simulated'] span {
  color: var(--good);
}

.lamp[data-lamp='armed'] {
  border-color: var(--warning);
  color: var(--warning);
}

.lamp[data-lamp='live'] {
  border-color: transparent;
  background: var(--danger-fill);
  box-shadow: 0 0 16px var(--danger-fill);
  color: var(--on-danger);
}
</style>
