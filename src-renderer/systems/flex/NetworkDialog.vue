<script setup lang="ts">
import { FRAME_SECONDS, MOST_COLLAPSE } from '@shared/systems/flex/protocol/time-grid'
import {
  MOST_RESYNC_SECONDS,
  YEARS_BACK,
  type TransmitterSettings,
} from '@shared/systems/flex/schemas'
import CheckField from '../../components/CheckField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { useSystemSettings } from '../../stores/station'

const COLLAPSES = Array.from({ length: MOST_COLLAPSE + 1 }, (_, value) => ({
  value,
  label: `${value}: pagers wake every ${FRAME_SECONDS * 2 ** value} s`,
}))
const CALENDARS = YEARS_BACK.map((value) => ({
  value,
  label: value === 0 ? 'Today' : `${value} years back`,
}))

defineEmits<{ close: [] }>()

const setting = useSystemSettings<TransmitterSettings>('flex', 'transmitter')
const collapse = setting('collapse')
const resyncSeconds = setting('resyncSeconds')
const sendsClock = setting('sendsClock')
const yearsBack = setting('yearsBack')
const inverted = setting('inverted')
</script>

<template>
  <ModalDialog title="FLEX network" @close="$emit('close')">
    <NumberField
      v-model="resyncSeconds"
      label="Bursts: resynchronisation, s"
      :min="0"
      :max="MOST_RESYNC_SECONDS"
    />
    <p class="hint">
      It must outlast the pager's sleep: 2.1 s for collapse 0, and twice as long for each step.
    </p>
    <SelectField v-model="collapse" label="Network: collapse" :options="COLLAPSES" />
    <p class="hint">A network stays on the air, and each page waits for its pager's frame.</p>
    <div class="fields">
      <CheckField v-model="sendsClock" label="Send the date and time" class="grow" />
      <SelectField
        v-model="yearsBack"
        label="Date sent"
        :options="CALENDARS"
        :disabled="!sendsClock"
      />
    </div>
    <CheckField v-model="inverted" label="Invert the audio, for a radio that modulates downward" />
    <template #actions>
      <button type="button" class="primary" @click="$emit('close')">Done</button>
    </template>
  </ModalDialog>
</template>
