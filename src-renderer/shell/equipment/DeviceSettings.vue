<script setup lang="ts">
import { deviceSettingsSchema } from '@shared/api/devices'
import { isSimulated } from '@shared/api/settings'
import { computed } from 'vue'
import { signed } from '../../components/format'
import { complain } from '../../stores/problems'
import { useDevice } from '../../stores/devices'
import { status } from '../../stores/station'
import CheckField from '../../components/CheckField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import AddressField from './AddressField.vue'
import DeviceChoice from './DeviceChoice.vue'
import LevelMeter from '../../components/LevelMeter.vue'
import LinkSummary from './LinkSummary.vue'
import { useFields } from '../../stores/use-fields'

const AUDIO_CHANNELS = [
  { value: 'left', label: 'Left' },
  { value: 'right', label: 'Right' },
  { value: 'both', label: 'Both' },
] as const

const BIAS_TEE = [
  { value: 'undefined', label: "Server's own" },
  { value: 'true', label: 'On' },
  { value: 'false', label: 'Off' },
]

const { direction } = defineProps<{ direction: 'input' | 'output' }>()
const isInput = direction === 'input'

const address = useDevice(direction)
const fields = useFields(`${direction}Settings`, [
  'rateHz',
  'gainDb',
  'audioChannel',
  'sdrChannel',
  'stageGainsDb',
  'extraLatencyMs',
  'antenna',
  'ppm',
  'biasTee',
  'tuningOffsetHz',
])

type NumberName = 'rateHz' | 'gainDb' | 'ppm' | 'tuningOffsetHz' | 'extraLatencyMs' | 'sdrChannel'

function limitsOf(name: NumberName) {
  const { minValue, maxValue } = deviceSettingsSchema.shape[name].unwrap()
  return { min: minValue ?? undefined, max: maxValue ?? undefined }
}

const scheme = computed(() => address.value.split(':')[0])
const isSound = computed(() => scheme.value === 'audio')
const isUdp = computed(() => scheme.value === 'udp')
const isSoapy = computed(() => scheme.value === 'soapy')
const isSdr = computed(() => isSoapy.value || scheme.value === 'rtltcp')

const audioChannel = computed({
  get: () => fields.audioChannel ?? (isInput ? 'left' : 'both'),
  set: (value) => (fields.audioChannel = value),
})
const isStereo = computed({
  get: () => fields.audioChannel !== undefined,
  set: (value) => (fields.audioChannel = value ? 'left' : undefined),
})
const biasTee = computed({
  get: () => String(fields.biasTee),
  set: (value) => (fields.biasTee = value === 'undefined' ? undefined : value === 'true'),
})
const antenna = computed({
  get: () => fields.antenna ?? '',
  set: (text) => (fields.antenna = text.trim() || undefined),
})
const stageGains = computed({
  get: () =>
    Object.entries(fields.stageGainsDb ?? {})
      .map(([name, db]) => `${name}=${db}`)
      .join(', '),
  set(text) {
    const pairs = text.split(',').filter((pair) => pair.trim() !== '')
    const stages = pairs.map((pair) => /^\s*(\w+)\s*=\s*(-?[\d.]+)\s*$/.exec(pair))
    if (!stages.every((stage) => stage !== null)) {
      complain(`Stage gains look like "LNA=16, VGA=20", not "${text}"`, 'configure')
      return
    }
    fields.stageGainsDb = Object.fromEntries(stages.map(([, name, db]) => [name, Number(db)]))
  },
})
const defaultGain = computed(() => {
  if (isSound.value) return '0'
  if (scheme.value === 'rtltcp') return "server's own"
  return isInput ? 'automatic' : 'lowest'
})
</script>

<template>
  <DeviceChoice v-model="address" :direction="direction" />
  <div v-if="isSound || isSdr || isUdp || scheme === 'file'" class="columns">
    <NumberField
      v-model="fields.rateHz"
      label="Sample rate (S/s)"
      v-bind="limitsOf('rateHz')"
      :optional="isUdp ? '48000' : 'automatic'"
    />
    <CheckField v-if="isUdp" v-model="isStereo" label="It sends stereo" />
    <NumberField
      v-if="isSound || isSdr"
      v-model="fields.gainDb"
      label="Gain (dB)"
      v-bind="limitsOf('gainDb')"
      :optional="defaultGain"
    />
    <SelectField v-if="isSound" v-model="audioChannel" label="Channel" :options="AUDIO_CHANNELS" />
    <template v-if="isSdr">
      <NumberField
        v-model="fields.ppm"
        label="Crystal error (ppm)"
        v-bind="limitsOf('ppm')"
        optional="0"
      />
      <NumberField
        v-model="fields.tuningOffsetHz"
        label="Centre offset (Hz)"
        v-bind="limitsOf('tuningOffsetHz')"
        optional="automatic"
      />
    </template>
    <NumberField
      v-if="isSound || isSoapy"
      v-model="fields.extraLatencyMs"
      label="Further delay (ms)"
      v-bind="limitsOf('extraLatencyMs')"
      optional="0"
    />
    <SelectField
      v-if="scheme === 'rtltcp'"
      v-model="biasTee"
      label="Bias tee"
      :options="BIAS_TEE"
    />
    <template v-if="isSoapy">
      <NumberField
        v-model="fields.sdrChannel"
        label="SDR channel"
        v-bind="limitsOf('sdrChannel')"
        :step="1"
        optional="0"
      />
      <AddressField v-model="antenna" label="Antenna" class="double" />
      <AddressField
        v-model="stageGains"
        label="Stage gains (dB), such as LNA=16, VGA=20"
        class="double"
      />
    </template>
  </div>
  <LevelMeter v-if="isInput" :level="status.level" :cannot-clip="isSimulated(address)" />
  <LevelMeter v-else :level="status.outputLevel" :gain-db="isSound ? fields.gainDb : 0" />
  <LinkSummary :link="status[direction]" />
  <p v-if="!isInput && status.clockErrorSeconds !== undefined" class="hint">
    Held to UTC: {{ signed(1000 * status.clockErrorSeconds, 1) }} ms
  </p>
  <p v-if="status[direction].phase === 'failed'" class="hint">
    {{
      isInput
        ? 'It is tried again every two seconds.'
        : 'Arm again to reconnect. Queued pages are kept.'
    }}
  </p>
</template>
