<script setup lang="ts">
import { LEVEL_OFFSETS_HZ } from '@shared/systems/ermes/constants'
import type { ErmesTransmitterSettings } from '@shared/systems/ermes/schemas'
import type { EurosignalTransmitterSettings } from '@shared/systems/eurosignal/schemas'
import { TONES } from '@shared/systems/eurosignal/tone-plan'
import {
  describeTestSignal,
  NULL_DEVIATION_RANGE_HZ,
  SIGNAL_KINDS,
  TONE_RANGE_HZ,
  type TestSignal,
} from '@shared/features/tune/test-signal-schema'
import type { TunedSystem } from '@shared/features/tune/tuned-system'
import { computed } from 'vue'
import CheckField from '../../components/CheckField.vue'
import NumberField from '../../components/NumberField.vue'
import PanelBox from '../../components/PanelBox.vue'
import SelectField from '../../components/SelectField.vue'
import { signed } from '../../components/format'
import { status, useSystemSettings } from '../../stores/station'
import { toneName } from '@shared/systems/eurosignal/tone-colours'
import { IDLE_TONE } from './procedure'

type Kind = TestSignal['kind'] | 'pages'

const props = defineProps<{ system: TunedSystem; signal: TestSignal | null }>()
const emit = defineEmits<{ send: [signal: TestSignal | null] }>()

const KIND_LABELS: Record<Kind, string> = {
  pages: 'Pages',
  carrier: 'Carrier',
  tone: 'Single tone',
  ladder: 'Tone ladder',
  level: 'Steady level',
  preamble: 'Preamble',
  random: 'Pseudo-random pattern',
  'bessel-null': 'Bessel-null tone',
}
const MODULATIONS = [
  { value: 'am', label: 'AM' },
  { value: 'fm-below', label: 'FM, below' },
  { value: 'fm-above', label: 'FM, above' },
] as const
const LEVELS = LEVEL_OFFSETS_HZ.map((hertz, value) => ({ value, label: `${signed(hertz, 1)} Hz` }))
const PLAN_TONES = TONES.map((tone) => ({ value: tone.frequencyHz, label: toneName(tone.symbol) }))

const modulation = useSystemSettings<EurosignalTransmitterSettings>(
  'eurosignal',
  'transmitter',
)('modulation')
const inverted = useSystemSettings<ErmesTransmitterSettings>('ermes', 'transmitter')('inverted')

const kinds = computed(() =>
  (['pages', ...SIGNAL_KINDS[props.system.name]] as const)
    .filter((kind) => kind !== 'bessel-null' || props.system.modulation === 'fm')
    .map((value) => ({ value, label: KIND_LABELS[value] })),
)

const state = computed(() => {
  const { output, needsArming, armed } = status.value
  if (output.phase === 'running') {
    return { isOn: true, text: props.signal ? describeTestSignal(props.signal) : 'Pages and idle' }
  }
  const text = needsArming && !armed ? 'Nothing is sent until you arm.' : 'The output is stopped.'
  return { isOn: false, text }
})

function signalOf(kind: Kind): TestSignal | null {
  if (kind === 'pages') return null
  if (kind === 'tone') return IDLE_TONE
  if (kind === 'level') return { kind, level: LEVELS.length - 1 }
  return kind === 'bessel-null' ? { kind, deviationHz: props.system.deviationHz } : { kind }
}

const sendTone = (frequencyHz: number) => emit('send', { kind: 'tone', frequencyHz })
</script>

<template>
  <PanelBox title="Test signal">
    <div class="pair">
      <SelectField
        label="Send"
        :options="kinds"
        :model-value="signal?.kind ?? 'pages'"
        @update:model-value="emit('send', signalOf($event))"
      />
      <SelectField
        v-if="system.name === 'eurosignal'"
        v-model="modulation"
        label="Modulation"
        :options="MODULATIONS"
      />
    </div>
    <div v-if="signal?.kind === 'tone'" class="pair">
      <NumberField
        label="Tone (Hz)"
        v-bind="TONE_RANGE_HZ"
        :model-value="signal.frequencyHz"
        @update:model-value="sendTone"
      />
      <SelectField
        v-if="system.name === 'eurosignal'"
        label="Of the plan"
        :options="PLAN_TONES"
        :model-value="signal.frequencyHz"
        @update:model-value="sendTone"
      />
    </div>
    <SelectField
      v-else-if="signal?.kind === 'level'"
      label="Level"
      :options="LEVELS"
      :model-value="signal.level"
      @update:model-value="emit('send', { kind: 'level', level: $event })"
    />
    <NumberField
      v-else-if="signal?.kind === 'bessel-null'"
      label="Wanted deviation (Hz)"
      v-bind="NULL_DEVIATION_RANGE_HZ"
      :model-value="signal.deviationHz"
      @update:model-value="emit('send', { kind: 'bessel-null', deviationHz: $event })"
    />
    <CheckField
      v-if="system.name === 'ermes'"
      v-model="inverted"
      label="Invert audio"
      class="check"
    />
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

.check {
  margin-block: -6px;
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
