<script setup lang="ts">
// Each thing that reading a file rests on: what it is, where that comes from, and a way to change it.
import {
  LEAST_RATE_HZ,
  MOST_CENTER_HZ,
  MOST_RATE_HZ,
  type RecordingField,
  type RecordingOverrides,
} from '@shared/api/recording-formats'
import type { RecordingState } from '@shared/api/recordings'
import { computed, reactive, useId } from 'vue'
import { request } from '../../stores/problems'

type Choice = [value: string | number | boolean, label: string]

const ENCODINGS: Choice[] = [
  ['cu8', 'I/Q, 8 bits unsigned (cu8, RTL-SDR)'],
  ['cs8', 'I/Q, 8 bits signed (cs8, HackRF)'],
  ['cs16', 'I/Q, 16 bits (cs16)'],
  ['cf32', 'I/Q, floats (cf32, GNU Radio)'],
  ['u8', 'Audio, 8 bits unsigned (u8)'],
  ['s16', 'Audio, 16 bits (s16)'],
  ['s16be', 'Audio, 16 bits big-endian (s16be)'],
  ['s24', 'Audio, 24 bits (s24)'],
  ['s32', 'Audio, 32 bits (s32)'],
  ['f32', 'Audio, floats (f32)'],
  ['alaw', 'Audio, A-law'],
  ['ulaw', 'Audio, µ-law'],
]

const { state } = defineProps<{ state: RecordingState }>()
const emit = defineEmits<{ applied: [] }>()
const id = useId()

/** An empty one leaves the guess as it is. */
const typed = reactive<Record<RecordingField, Choice[0]>>({
  encoding: '',
  rateHz: '',
  centerHz: '',
  kind: '',
  audioChannel: '',
  swapIq: '',
  ...state.overrides,
})

const rows = computed(() => {
  const { info, missing = [] } = state
  const guessOf = (field: RecordingField) => info?.guesses.find((guess) => guess.field === field)
  const channelCount = info?.channelCount ?? 1
  const numbered = Array.from({ length: channelCount }, (_, index): Choice => [
    index + 1,
    `${index + 1}`,
  ])
  const channels: Choice[] =
    channelCount === 2
      ? [
          ['left', 'Left'],
          ['right', 'Right'],
        ]
      : numbered
  const kind = typed.kind || info?.format.kind
  const all: {
    field: RecordingField
    label: string
    choices?: Choice[]
    range?: number[]
    applies: boolean
  }[] = [
    {
      field: 'encoding',
      label: 'Sample format',
      choices: ENCODINGS,
      applies: !info || !!guessOf('encoding'),
    },
    {
      field: 'rateHz',
      label: 'Sample rate (Hz)',
      range: [LEAST_RATE_HZ, MOST_RATE_HZ],
      applies: true,
    },
    { field: 'centerHz', label: 'Centre (Hz)', range: [0, MOST_CENTER_HZ], applies: true },
    {
      field: 'kind',
      label: 'Signal',
      choices: [
        ['audio', 'Audio'],
        ['iq', 'I/Q'],
      ],
      applies: channelCount > 1,
    },
    {
      field: 'audioChannel',
      label: 'Audio channel',
      choices: [...channels, ['both', 'The mean of all']],
      applies: channelCount > 1 && kind === 'audio',
    },
    {
      field: 'swapIq',
      label: 'Order',
      choices: [
        [false, 'I before Q'],
        [true, 'Q before I'],
      ],
      applies: kind === 'iq',
    },
  ]
  return all
    .filter(({ field, applies }) => applies || (!info && field in state.overrides))
    .map((row) => {
      const guess = guessOf(row.field)
      const isNeeded = missing.includes(row.field)
      const unknown = isNeeded ? 'Needed' : info ? 'Not known' : ''
      return { ...row, isNeeded, now: guess ? `${guess.value}, ${guess.reason}` : unknown }
    })
})

function apply(): void {
  const given = rows.value
    .map(({ field }) => [field, typed[field]])
    .filter(([, value]) => value !== '')
  void request('rereadRecording', { overrides: Object.fromEntries(given) as RecordingOverrides })
  emit('applied')
}
</script>

<template>
  <form @submit.prevent="apply">
    <template v-for="{ field, label, choices, range, now, isNeeded } in rows" :key="field">
      <div>
        <label :for="id + field">{{ label }}</label>
        <p class="hint" :class="{ warning: isNeeded }">{{ now }}</p>
      </div>
      <select v-if="choices" :id="id + field" v-model="typed[field]" :required="isNeeded">
        <option value="">{{ isNeeded ? 'Choose…' : 'Automatic' }}</option>
        <option v-for="[value, text] in choices" :key="text" :value="value">{{ text }}</option>
      </select>
      <input
        v-else
        :id="id + field"
        v-model="typed[field]"
        type="number"
        step="any"
        :min="range?.[0]"
        :max="range?.[1]"
        :required="isNeeded"
        :placeholder="isNeeded ? '' : 'Automatic'"
      />
    </template>
    <button type="submit" class="primary">Read it so</button>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 180px;
  align-items: center;
  gap: var(--gap) 12px;
}

button {
  grid-column: 2;
}
</style>
