<script setup lang="ts">
import type { TuneFrame } from '@shared/api/tune'
import { computed, ref, watch } from 'vue'
import NumberField from '../../components/NumberField.vue'
import PanelBox from '../../components/PanelBox.vue'
import { request } from '../../stores/problems'

const props = defineProps<{ frame: TuneFrame }>()

const isAm = computed(() => props.frame.system.modulation === 'am')
const nominal = computed(() => {
  const { depth, deviationHz } = props.frame.system
  return isAm.value ? 100 * depth : deviationHz
})
const actual = ref(nominal.value)
watch(nominal, (value) => (actual.value = value))
</script>

<template>
  <PanelBox title="Audio calibration">
    <template #tools>
      <button
        v-if="frame.isCalibrated"
        type="button"
        @click="request('calibrateAudio', { actual: null })"
      >
        Forget
      </button>
    </template>
    <p v-if="frame.isCalibrated" class="hint">
      Calibrated. Leave the receiver’s volume where it is.
    </p>
    <p v-else-if="isAm" class="hint">
      Audio shows no depth by itself. Receive a tone whose depth you know, from a generator or by an
      oscilloscope, and enter it.
    </p>
    <p v-else class="hint">
      Audio shows no deviation by itself. Set it once by the Bessel null, or receive a signal whose
      deviation you know, and enter it.
    </p>
    <p class="hint">The receiver’s own audio path is measured too, so use its flat data output.</p>
    <div class="fields">
      <NumberField
        v-model="actual"
        class="grow"
        :label="isAm ? 'Depth heard now (%)' : 'Deviation heard now (Hz)'"
        :min="1"
        :max="isAm ? 100 : 25_000"
      />
      <button
        type="button"
        :disabled="!frame.audioPeak"
        @click="request('calibrateAudio', { actual })"
      >
        Calibrate
      </button>
    </div>
  </PanelBox>
</template>
