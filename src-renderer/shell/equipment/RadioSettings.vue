<script setup lang="ts">
import { RADIO_MODES, USUAL_LEAD_MS, USUAL_TAIL_MS } from '@shared/api/radio'
import { DEVICE_OFF } from '@shared/api/settings'
import { computed, onMounted, ref } from 'vue'
import { megahertz } from '../../components/format'
import { request } from '../../stores/problems'
import { status, useSetting } from '../../stores/station'
import CheckField from '../../components/CheckField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import AddressField from './AddressField.vue'
import { useFields } from '../../stores/use-fields'

const FAMILIES = [
  { value: DEVICE_OFF, label: 'None: VOX or an SDR' },
  { value: 'icom', label: 'Icom CI-V' },
  { value: 'kenwood', label: 'Kenwood, Elecraft' },
  { value: 'yaesu', label: 'Yaesu FT-450, FT-991 and later' },
  { value: 'ft817', label: 'Yaesu FT-817, 857, 897' },
  { value: 'rts', label: 'PTT by RTS' },
  { value: 'dtr', label: 'PTT by DTR' },
  { value: 'rigctld', label: 'Any other, through rigctld' },
]
const AUTOMATIC = 'automatic'
const MODES = ([AUTOMATIC, ...RADIO_MODES] as const).map((value) => ({ value, label: value }))
const DB_PER_S_UNIT = 6

const address = useSetting('radio')
const fields = useFields('radioSettings', [
  'baudRate',
  'mode',
  'keyDataInput',
  'holdRts',
  'leadMs',
  'tailMs',
  'limitSeconds',
])
const radio = computed(() => status.value.radio)

// Nothing is opened until both are chosen and the user asks for it.
const [, firstFamily, firstPort] = /^(\w+):?(?:\/\/)?(.*)$/.exec(address.value) ?? []
const family = ref(firstFamily)
const port = ref(firstPort)
const serialPorts = ref<{ value: string; label: string }[]>([])
onMounted(async () => {
  const ports = (await request('listSerialPorts')) ?? []
  serialPorts.value = ports.map(({ path, label }) => ({ value: path, label }))
})

const isNetworked = computed(() => family.value === 'rigctld')
const chosen = computed(() => {
  if (family.value === DEVICE_OFF) return DEVICE_OFF
  return `${family.value}:${isNetworked.value ? '//' : ''}${port.value.trim()}`
})
const mode = computed({
  get: () => fields.mode ?? AUTOMATIC,
  set: (value) => (fields.mode = value === AUTOMATIC ? undefined : value),
})
const useSwitch = (name: 'keyDataInput' | 'holdRts') =>
  computed({ get: () => fields[name] ?? false, set: (value) => (fields[name] = value) })
const keyDataInput = useSwitch('keyDataInput')
const holdRts = useSwitch('holdRts')
const hasSerialCat = computed(() => ![DEVICE_OFF, 'rigctld', 'rts', 'dtr'].includes(family.value))

function sUnits(overS9Db: number): string {
  if (overS9Db > 0) return `S9 +${overS9Db.toFixed(0)} dB`
  return `S${Math.max(0, Math.round(9 + overS9Db / DB_PER_S_UNIT))}`
}
</script>

<template>
  <div class="fields">
    <SelectField v-model="family" label="Radio" :options="FAMILIES" />
    <AddressField
      v-if="family !== DEVICE_OFF"
      v-model="port"
      eager
      class="grow"
      :label="isNetworked ? 'Host and port' : 'Serial port'"
      :suggestions="
        isNetworked ? [{ value: '127.0.0.1:4532', label: 'This computer' }] : serialPorts
      "
    />
    <button type="button" class="primary" :disabled="chosen === address" @click="address = chosen">
      Use
    </button>
  </div>
  <div class="columns">
    <NumberField
      v-model="fields.baudRate"
      label="Speed (Bd)"
      :min="300"
      :step="1"
      optional="usual"
    />
    <SelectField v-model="mode" label="Mode" :options="MODES" />
    <NumberField
      v-model="fields.leadMs"
      label="Lead time (ms)"
      :min="0"
      :max="5000"
      :optional="String(USUAL_LEAD_MS)"
    />
    <NumberField
      v-model="fields.tailMs"
      label="Tail time (ms)"
      :min="0"
      :max="5000"
      :optional="String(USUAL_TAIL_MS)"
    />
    <NumberField
      v-model="fields.limitSeconds"
      label="Transmit time limit (s), also without a radio"
      class="double"
      :min="1"
      optional="none"
    />
    <CheckField v-model="keyDataInput" label="Transmit from the data socket" class="double" />
    <CheckField
      v-if="hasSerialCat"
      v-model="holdRts"
      label="Hold RTS high (not if RTS keys)"
      class="double"
    />
  </div>
  <template v-if="address !== DEVICE_OFF">
    <dl class="readout columns" aria-label="As read from the radio">
      <div>
        <dt class="caption">Frequency</dt>
        <dd class="digits">
          {{ radio.frequencyHz ? `${megahertz(radio.frequencyHz, 4)} MHz` : '–' }}
        </dd>
      </div>
      <div>
        <dt class="caption">Mode</dt>
        <dd class="digits">{{ radio.mode ?? '–' }}</dd>
      </div>
      <div>
        <dt class="caption">S-meter</dt>
        <dd class="digits">
          {{ radio.strengthDb === undefined ? '–' : sUnits(radio.strengthDb) }}
        </dd>
      </div>
      <div>
        <dt class="caption">PTT</dt>
        <dd class="digits">{{ radio.ptt.phase }}</dd>
      </div>
    </dl>
    <div class="row">
      <p class="grow" role="status" :class="radio.problem ? 'error' : 'hint'">
        {{
          radio.problem ??
          `Arming tunes the radio and keys it${status.keying === 'bursts' ? ' for each burst' : ''}.`
        }}
      </p>
      <button
        type="button"
        :disabled="status.armed || radio.abilities?.tuning === false || /^(rts|dtr):/.test(address)"
        @click="request('tuneRadio')"
      >
        Tune to the channel
      </button>
    </div>
  </template>
</template>

<style scoped>
.readout {
  padding: 8px 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
}

dd {
  color: var(--accent);
  font-size: 15px;
}
</style>
