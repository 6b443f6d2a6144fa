<script setup lang="ts">
import { DEVICE_BUSY_BAND, FFT_SIZES, isSimulated } from '@shared/api/settings'
import { computed } from 'vue'
import CheckField from '../../components/CheckField.vue'
import LevelMeter from '../../components/LevelMeter.vue'
import NumberField from '../../components/NumberField.vue'
import PanelBox from '../../components/PanelBox.vue'
import SelectField from '../../components/SelectField.vue'
import SliderField from '../../components/SliderField.vue'
import { isSdr } from '../../stores/device-kinds'
import { useDevice } from '../../stores/devices'
import { configure, settings, status } from '../../stores/station'
import { useFields } from '../../stores/use-fields'
import { averagingSeconds, contrastDb, holdsPeaks } from './listen-state'

const AUTOMATIC = 0
/** What an RTL-SDR takes. Equipment takes any other. */
const USUAL_RATES_HZ = [1_024_000, 2_048_000, 2_400_000]
const LEAST_WIDE_HZ = 200_000
const AVERAGING = [0, 0.1, 0.3, 1, 3].map((value) => ({
  value,
  label: value ? `${value} s` : 'Off',
}))
const SIZES = [AUTOMATIC, ...FFT_SIZES].map((value) => ({ value, label: String(value || 'Auto') }))

const input = useDevice('input')
const fields = useFields('inputSettings', ['rateHz', 'gainDb', 'ppm'])
const hasSdr = computed(() => isSdr(settings.value.input))
const isWide = computed(
  () =>
    hasSdr.value ||
    settings.value.input === DEVICE_BUSY_BAND ||
    (status.value.input.format?.rateHz ?? 0) >= LEAST_WIDE_HZ,
)

const rateHz = computed({
  get: () => fields.rateHz ?? AUTOMATIC,
  set: (value) => (fields.rateHz = value || undefined),
})
const rates = computed(() =>
  [...new Set([AUTOMATIC, ...USUAL_RATES_HZ, rateHz.value])].map((value) => ({
    value,
    label: value ? String(value / 1e6) : 'Auto',
  })),
)
const fftSize = computed<number>({
  get: () => settings.value.fftSize ?? AUTOMATIC,
  set: (size) => void configure({ fftSize: FFT_SIZES.find((each) => each === size) ?? null }),
})
</script>

<template>
  <PanelBox title="Receiver">
    <div v-if="!isWide" class="stack offer">
      <p class="hint">For a wide view, choose an SDR as the input. Without one:</p>
      <button class="primary" @click="input = DEVICE_BUSY_BAND">Simulate a busy band</button>
    </div>
    <div class="grid">
      <NumberField
        v-model="fields.gainDb"
        label="Gain (dB)"
        :min="-100"
        :max="120"
        :optional="input.startsWith('rtltcp') ? 'as set' : 'auto'"
        :disabled="!hasSdr"
      />
      <NumberField
        v-model="fields.ppm"
        label="Crystal (ppm)"
        :min="-1000"
        :max="1000"
        :optional="input.startsWith('rtltcp') ? 'as set' : '0'"
        :disabled="!hasSdr"
      />
      <SelectField v-model="rateHz" label="Width (MHz)" :options="rates" :disabled="!hasSdr" />
      <SelectField v-model="averagingSeconds" label="Averaging" :options="AVERAGING" />
      <SelectField v-model="fftSize" label="FFT size" :options="SIZES" />
      <CheckField v-model="holdsPeaks" label="Peak hold" />
    </div>
    <SliderField
      v-model="contrastDb"
      label="Contrast: range of colours"
      unit="dB"
      :min="15"
      :max="90"
      :step="1"
    />
    <LevelMeter :level="status.level" :cannot-clip="isSimulated(settings.input)" />
  </PanelBox>
</template>

<style scoped>
.grid {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: end;
  gap: 6px;
  font-size: 12px;
}

.offer {
  flex: none;
  gap: 4px;
}
</style>
