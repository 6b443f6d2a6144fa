<script setup lang="ts">
import {
  levelWithin,
  targetOffsetsHz,
  usualToneHz,
  type TunedSystem,
} from '@shared/features/tune/target'
import {
  describeTestSignal,
  NULL_DEVIATION_RANGE_HZ,
  signalKindsOf,
  signalName,
  TONE_RANGE_HZ,
  type TestSignal,
} from '@shared/features/tune/test-signal-schema'
import { computed } from 'vue'
import NumberField from '../../components/NumberField.vue'
import PanelBox from '../../components/PanelBox.vue'
import SelectField from '../../components/SelectField.vue'
import { signed } from '../../components/format'
import { status } from '../../stores/station'
import SignalControls from './SignalControls.vue'

type Kind = TestSignal['kind'] | 'pages'

const props = defineProps<{ system: TunedSystem; signal: TestSignal | null }>()
const emit = defineEmits<{ send: [signal: TestSignal | null] }>()

const kinds = computed(() => {
  const { fsk, modulation } = props.system
  const signals = signalKindsOf(fsk ? 'fsk' : 'tones')
    .filter((kind) => kind !== 'bessel-null' || modulation === 'fm')
    .map((value) => ({ value, label: signalName(value) }))
  return [{ value: 'pages' as Kind, label: 'Pages' }, ...signals]
})
const levels = computed(() =>
  targetOffsetsHz(props.system).map((hertz, value) => ({ value, label: `${signed(hertz, 1)} Hz` })),
)
const planTones = computed(() =>
  props.system.plan?.tones.map(({ frequencyHz, name }) => ({ value: frequencyHz, label: name })),
)

const state = computed(() => {
  const { output, needsArming, armed } = status.value
  if (output.phase === 'running') {
    const { signal, system } = props
    if (signal) return { isOn: true, text: describeTestSignal(signal, system) }
    return { isOn: true, text: system.keying === 'bursts' ? 'Pages, in bursts' : 'Pages and idle' }
  }
  const text = needsArming && !armed ? 'Nothing is sent until you arm.' : 'The output is stopped.'
  return { isOn: false, text }
})

function signalOf(kind: Kind): TestSignal | null {
  if (kind === 'pages') return null
  if (kind === 'tone') return { kind, frequencyHz: usualToneHz(props.system) }
  if (kind === 'level') return { kind, level: levels.value.length - 1 }
  return kind === 'bessel-null' ? { kind, deviationHz: props.system.deviationHz } : { kind }
}

const sendTone = (frequencyHz: number) => emit('send', { kind: 'tone', frequencyHz })
</script>

<template>
  <PanelBox title="Test signal">
    <SelectField
      label="Send"
      :options="kinds"
      :model-value="signal?.kind ?? 'pages'"
      @update:model-value="emit('send', signalOf($event))"
    />
    <div v-if="signal?.kind === 'tone'" class="pair">
      <NumberField
        label="Tone (Hz)"
        v-bind="TONE_RANGE_HZ"
        :model-value="signal.frequencyHz"
        @update:model-value="sendTone"
      />
      <SelectField
        v-if="planTones"
        label="Of the plan"
        :options="planTones"
        :model-value="signal.frequencyHz"
        @update:model-value="sendTone"
      />
    </div>
    <SelectField
      v-else-if="signal?.kind === 'level'"
      label="Level"
      :options="levels"
      :model-value="levelWithin(signal.level, system)"
      @update:model-value="emit('send', { kind: 'level', level: $event })"
    />
    <NumberField
      v-else-if="signal?.kind === 'bessel-null'"
      label="Wanted deviation (Hz)"
      v-bind="NULL_DEVIATION_RANGE_HZ"
      :model-value="signal.deviationHz"
      @update:model-value="emit('send', { kind: 'bessel-null', deviationHz: $event })"
    />
    <SignalControls :system="system" />
    <p class="state" :class="state.isOn ? 'hint' : 'warning'" role="status">
      <i :class="{ on: state.isOn }" />{{ state.text }}
    </p>
  </PanelBox>
</template>

<style scoped>
.pair {
  display: grid;
  grid-auto-columns: 98px;
  grid-auto-flow: column;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap);
}

.state {
  font-size: 12px;
}

i {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 6px;
  border-radius: 50%;
  background: var(--line-strong);
}

i.on {
  background: var(--good);
}
</style>
