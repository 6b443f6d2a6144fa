<script setup lang="ts">
import { Dices, RotateCcw } from '@lucide/vue'
import {
  FAULT_RANGES,
  hasFaults,
  NO_FAULTS,
  type Faults,
} from '@shared/features/tune/faults-schema'
import { drawExercise, knobsOf, type DialErrors, type Knob } from '@shared/features/tune/exercise'
import type { TunedSystem } from '@shared/features/tune/target'
import { computed } from 'vue'
import CheckField from '../../components/CheckField.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import SliderField from '../../components/SliderField.vue'
import { configure, settings, useSetting } from '../../stores/station'
import { dialErrors } from './dial-errors'

const props = defineProps<{ system: TunedSystem }>()
const emit = defineEmits<{ upset: [] }>()

const faults = useSetting('faults')
const knobs = computed(() => knobsOf(props.system))
const errorOf = (knob: Knob) => dialErrors.value?.[knob] ?? 0

function change(changed: Partial<Faults>): void {
  faults.value = { ...faults.value, ...changed }
}

function turn(knob: Knob, dial: number): void {
  const { min, max } = FAULT_RANGES[knob]
  change({ [knob]: Math.min(max, Math.max(min, dial + errorOf(knob))) })
}

function replace(all: Faults, errors?: DialErrors): void {
  dialErrors.value = errors
  change(all)
  emit('upset')
}

function misadjust(): void {
  const exercise = drawExercise(props.system, Math.random)
  replace(exercise.faults, exercise.errors)
}
</script>

<template>
  <PanelBox title="Simulated transmitter">
    <template #tools>
      <IconButton
        label="Reset"
        :icon="RotateCcw"
        :disabled="!hasFaults(faults) && !dialErrors"
        @click="replace(NO_FAULTS)"
      />
    </template>
    <div class="knobs">
      <SliderField
        v-for="(face, knob) in knobs"
        :key="knob"
        v-bind="face"
        :model-value="faults[knob] - errorOf(knob)"
        @update:model-value="turn(knob, $event)"
      />
      <SliderField
        label="Signal"
        unit="dB"
        :min="0"
        :max="60"
        :step="1"
        :model-value="settings.air.snrDb"
        @update:model-value="configure({ air: { snrDb: $event } })"
      />
    </div>
    <p v-if="dialErrors" class="hint foot">The dials are off: go by the meters.</p>
    <CheckField
      v-else-if="system.fsk"
      label="The radio inverts"
      class="foot"
      :model-value="faults.inverted"
      @update:model-value="change({ inverted: $event })"
    />
    <div class="row">
      <button type="button" class="grow" @click="misadjust"><Dices />Misadjust at random</button>
      <button v-if="dialErrors" type="button" @click="dialErrors = undefined">Reveal</button>
    </div>
  </PanelBox>
</template>

<style scoped>
.knobs {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px 12px;
  font-size: 11px;
  white-space: nowrap;
}

.knobs :deep(.slider) {
  column-gap: 2px;
}

.knobs :deep(.hint) {
  font-size: inherit;
}

.foot {
  min-height: 20px;
  margin-block: -4px;
}

@media (min-height: 900px) {
  .knobs {
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    font-size: 12px;
  }
}
</style>
