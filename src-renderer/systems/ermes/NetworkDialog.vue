<script setup lang="ts">
import { parseNetwork } from '@shared/systems/ermes/address'
import { YEARS_BACK, type ErmesTransmitterSettings } from '@shared/systems/ermes/schemas'
import CheckField from '../../components/CheckField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { useSystemSettings } from '../../stores/station'
import { BATTERY_SAVING_OPTIONS } from './battery-saving'
import CommittedField from '../../components/CommittedField.vue'

const CALENDARS = YEARS_BACK.map((value) => ({
  value,
  label: value === 0 ? 'Today' : `${value} years back`,
}))

defineEmits<{ close: [] }>()

const setting = useSystemSettings<ErmesTransmitterSettings>('ermes', 'transmitter')
const network = setting('network')
const area = setting('area')
const fsi = setting('fsi')
const homeBatterySaving = setting('homeBatterySaving')
const roamingBatterySaving = setting('roamingBatterySaving')
const yearsBack = setting('yearsBack')
const repeatWindowMinutes = setting('repeatWindowMinutes')
const settleSeconds = setting('settleSeconds')
const earlyStop = setting('earlyStop')
const inverted = setting('inverted')
</script>

<template>
  <ModalDialog title="ERMES network" @close="$emit('close')">
    <div class="columns">
      <CommittedField v-model="network" label="Zone-country-operator" :check="parseNetwork" />
      <NumberField v-model="area" label="Paging area" :min="0" :max="63" :step="1" />
      <NumberField v-model="fsi" label="Frequency subset (FSI)" :min="0" :max="30" :step="1" />
    </div>
    <p class="hint">A pager locks only to its own network. An FSI of 30 serves every pager.</p>
    <div class="columns">
      <SelectField
        v-model="homeBatterySaving"
        label="Home pagers listen"
        :options="BATTERY_SAVING_OPTIONS"
      />
      <SelectField
        v-model="roamingBatterySaving"
        label="Visitors listen"
        :options="BATTERY_SAVING_OPTIONS"
      />
      <SelectField v-model="yearsBack" label="Date sent" :options="CALENDARS" />
      <NumberField
        v-model="repeatWindowMinutes"
        label="Repeat within, min"
        :min="1"
        :max="60"
        :step="1"
      />
      <NumberField v-model="settleSeconds" label="Wait after start, s" :min="0" :max="600" />
    </div>
    <p class="hint">Give a real pager 30 s to lock before the first page.</p>
    <div>
      <CheckField
        v-model="earlyStop"
        label="Stop the carrier after a batch's last used codeblock"
      />
      <CheckField
        v-model="inverted"
        label="Invert the audio, for a radio that modulates downward"
      />
    </div>
    <template #actions>
      <button type="button" class="primary" @click="$emit('close')">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--gap);
}
</style>
