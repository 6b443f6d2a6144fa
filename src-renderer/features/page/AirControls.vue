<script setup lang="ts">
import { airSettingsSchema } from '@shared/air/air-settings'
import { applies, changedNames, describeValue, namesInGroup } from '@shared/features/lab/parameters'
import { DEFAULT_SETUP } from '@shared/paging/offers/lab/setup'
import { hasFaults, NO_FAULTS } from '@shared/features/tune/faults-schema'
import { computed } from 'vue'
import { configure, settings, system } from '../../stores/station'
import { systemViews } from '../../systems'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import SliderField from '../../components/SliderField.vue'
import ParameterGrid from '../../components/ParameterGrid.vue'

const SIGNALS = [
  { value: 'iq', label: 'Radio (I/Q)' },
  { value: 'audio', label: 'Audio' },
] as const

const snrDb = computed({
  get: () => settings.value.air.snrDb,
  set: (value) => void configure({ air: { snrDb: value } }),
})
const range = computed(() => systemViews(system.value.name).snrRangeDb)

const setup = computed(() => ({ ...DEFAULT_SETUP, ...settings.value.air }))
const names = computed(() =>
  namesInGroup('Air').filter((name) => name !== 'snrDb' && applies(name, setup.value, 'bits')),
)
const isAudio = computed(() => settings.value.air.signal === 'audio')
const isMisadjusted = computed(() => !isAudio.value && hasFaults(settings.value.faults))
const active = computed(() =>
  changedNames(setup.value)
    .filter((name) => names.value.includes(name))
    .map((name) => describeValue(name, setup.value, 'bits'))
    .concat(isMisadjusted.value ? 'transmitter misadjusted in Tune' : [])
    .join(', '),
)

function clear(): void {
  const { snrDb, seed } = settings.value.air
  void configure({ air: airSettingsSchema.parse({ snrDb, seed }), faults: NO_FAULTS })
}
</script>

<template>
  <SliderField
    v-model="snrDb"
    :label="system.snr.label"
    unit="dB"
    :min="range[0]"
    :max="range[1]"
    :step="0.5"
  />
  <details>
    <summary class="hint">
      Impairments: <span :class="{ warning: active }">{{ active || 'none' }}</span>
      <template v-if="isAudio"> (audio)</template>
    </summary>
    <div class="stack impairments">
      <SegmentedChoice
        label="The air carries"
        :options="SIGNALS"
        :model-value="settings.air.signal"
        @update:model-value="configure({ air: { signal: $event } })"
      />
      <ParameterGrid :names="names" :setup="setup" @change="configure({ air: $event })" />
      <button type="button" :disabled="!active" @click="clear">Clear impairments</button>
    </div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}

.impairments {
  max-height: 28vh;
  margin-top: 6px;
  overflow: auto;
}

button {
  align-self: start;
}
</style>
