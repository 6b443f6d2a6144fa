<script setup lang="ts">
import { Send } from '@lucide/vue'
import { messageOf } from '@shared/base/errors'
import { parseId, toneSymbolsOf } from '@shared/systems/eurosignal/identity'
import {
  MOST_REPEATS,
  type EurosignalTransmitterSettings,
} from '@shared/systems/eurosignal/schemas'
import { IDLE, toneIndex, TONES } from '@shared/systems/eurosignal/tone-plan'
import { computed } from 'vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { usePreference } from '../../stores/preferences'
import { useSystemSettings } from '../../stores/station'
import RecipientField from '../common/RecipientField.vue'
import { useSendPage } from '../common/use-send-page'
import { ON_TONE_COLOUR, toneColour, toneName } from '@shared/systems/eurosignal/tone-colours'

const MODULATIONS = [
  { value: 'am', label: 'AM, 92 %' },
  { value: 'fm-below', label: 'FM, 7.5 kHz below' },
  { value: 'fm-above', label: 'FM, 7.5 kHz above' },
] as const

const setting = useSystemSettings<EurosignalTransmitterSettings>('eurosignal', 'transmitter')
const repeats = setting('repeats')
const modulation = setting('modulation')
const recipient = usePreference('eurosignalRecipient', '123456')
const { channel, channelOptions, failure, send } = useSendPage()

const typed = computed(() => {
  try {
    return { symbols: [IDLE, ...toneSymbolsOf(parseId(recipient.value))] }
  } catch (error) {
    return { problem: messageOf(error) }
  }
})

function submit(): void {
  if (typed.value.symbols) void send({ recipient: recipient.value })
}
</script>

<template>
  <form class="stack" @submit.prevent="submit">
    <div class="fields">
      <RecipientField
        v-model="recipient"
        label="Pager ID"
        system="eurosignal"
        :invalid="!typed.symbols"
        class="grow"
      />
      <button type="submit" class="primary send" :disabled="!typed.symbols"><Send />Send</button>
    </div>
    <ol v-if="typed.symbols" class="tones" aria-label="Tones to be sent">
      <li v-for="(symbol, index) in typed.symbols" :key="index">
        <b :style="{ background: toneColour(symbol), color: ON_TONE_COLOUR }">
          {{ toneName(symbol) }}
        </b>
        {{ TONES[toneIndex(symbol)].frequencyHz.toFixed(0) }}{{ index === 0 ? ' Hz' : '' }}
      </li>
    </ol>
    <p v-else class="error problem" role="alert">{{ typed.problem }}</p>
    <p v-if="failure" class="error" role="alert">{{ failure }}</p>
    <div class="fields">
      <SelectField
        v-if="channelOptions.length > 1"
        v-model="channel"
        label="On channel"
        :options="channelOptions"
      />
      <NumberField
        v-model="repeats"
        label="Repeats"
        :min="1"
        :max="MOST_REPEATS"
        :step="1"
        class="repeats"
      />
      <SelectField v-model="modulation" label="Modulation" :options="MODULATIONS" class="grow" />
    </div>
  </form>
</template>

<style scoped>
.send {
  height: 33px;
}

.tones {
  display: grid;
  grid-template-columns: 2.2fr repeat(6, 1fr);
  gap: 2px;
  margin: 0;
  padding: 0;
  color: var(--muted);
  font-size: 10.5px;
  list-style: none;
  text-align: center;
}

.tones,
.problem {
  min-height: 38px;
}

.tones b {
  display: block;
  border-radius: 3px;
  font-size: 12px;
  line-height: 22px;
}

.repeats {
  width: 68px;
}
</style>
