<script setup lang="ts">
import { Delete, Phone, PhoneOff, Volume2, VolumeX } from '@lucide/vue'
import ANNOUNCEMENT_TEXTS from '@shared/features/telephone/announcement-texts.json'
import { describeCall } from '@shared/features/telephone/call-state'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import ScaledToFit from '../../components/ScaledToFit.vue'
import { useTopic } from '../../stores/connection'
import { usePreference } from '../../stores/preferences'
import { request } from '../../stores/problems'
import { system } from '../../stores/station'
import { PAD_KEYS, useEarpiece } from './earpiece'

const call = useTopic('padCall')
const number = usePreference('dialledNumber', '')
const isAudible = usePreference('telephoneSound', true)
const { soundOfKey } = useEarpiece(call, isAudible)

const state = computed(() => call.value?.state)
const isInCall = computed(() => state.value !== undefined && state.value.phase !== 'ended')
const spoken = computed(() => {
  const name = state.value?.announcement?.name
  return call.value && name && ANNOUNCEMENT_TEXTS[call.value.language][name]
})

const plans = useTopic('numberingPlans')
const areas = computed(() => plans.value?.[system.value.name]?.areas ?? [])
const example = computed(() => {
  const prefix = areas.value.length > 0 ? `0${areas.value[0].code} ` : ''
  return prefix + system.value.addressing.example
})
const dialHint = computed(() => {
  const { channels, addressing, messageTypes } = system.value
  const prefixes = areas.value.map(({ code, channel }) => `0${code} for ${channel}`)
  return [
    prefixes.length > 0 && `A prefix chooses the channel: ${prefixes.join(', ')}.`,
    `${channels[0].name}*${addressing.example} names a channel.`,
    messageTypes.includes('numeric') && 'Digits keyed after the answer make a numeric page.',
  ]
    .filter(Boolean)
    .join(' ')
})

function press(key: string): void {
  soundOfKey(key)
  if (isInCall.value) void request('pressKey', { key })
  else number.value += key
}

/** Outside a call, the field takes the keys itself. */
function onKey(event: KeyboardEvent): void {
  const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey
  if (isInCall.value && isPlain && /^[\dA-Z*#]$/i.test(event.key)) press(event.key)
}

function submit(): void {
  void (isInCall.value ? request('hangUp') : request('dial', { number: number.value }))
}
</script>

<template>
  <PanelBox title="Telephone">
    <template #tools>
      <IconButton
        label="Telephone sound"
        :icon="isAudible ? Volume2 : VolumeX"
        :pressed="isAudible"
        @click="isAudible = !isAudible"
      />
    </template>
    <ScaledToFit :width-px="250" :most-scale="1.4"
      ><form class="stack" @submit.prevent="submit" @keydown="onKey">
        <div class="row">
          <input
            v-model="number"
            class="digits grow number"
            aria-label="Number"
            maxlength="40"
            autocomplete="off"
            spellcheck="false"
            :placeholder="example"
            :readonly="isInCall"
          />
          <IconButton
            label="Delete the last digit"
            :icon="Delete"
            :disabled="isInCall || !number"
            @click="number = number.slice(0, -1)"
          />
        </div>
        <div class="display" role="status">
          <p v-if="state">{{ describeCall(state) }}</p>
          <p v-else class="hint">Dial a pager's number, or call without one and be asked for it.</p>
          <p v-if="spoken" class="spoken" :lang="call?.language">“{{ spoken }}”</p>
          <p v-else-if="isInCall && state?.keyed" class="digits spoken">{{ state.keyed }}</p>
        </div>
        <div class="keys">
          <button
            v-for="key in PAD_KEYS"
            :key="key"
            type="button"
            class="digits"
            @click="press(key)"
          >
            {{ key }}
          </button>
        </div>
        <button type="submit" class="hook" :class="isInCall ? 'danger' : 'primary'">
          <component :is="isInCall ? PhoneOff : Phone" />{{ isInCall ? 'Hang up' : 'Call' }}
        </button>
      </form></ScaledToFit
    >
    <p class="hint">{{ dialHint }}</p>
  </PanelBox>
</template>

<style scoped>
.number {
  font-size: 20px;
}

.display {
  display: grid;
  align-content: start;
  gap: 4px;
  min-height: 122px;
  padding: 8px 10px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--well);
  overflow-wrap: anywhere;
}

.spoken {
  color: var(--accent);
}

.keys {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px;
}

.keys button {
  height: 52px;
  font-size: 20px;
}

.hook {
  height: 42px;
  font-size: 15px;
}
</style>
