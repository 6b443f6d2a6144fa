<script setup lang="ts">
import { Play, Square } from '@lucide/vue'
import { presetExperiment, PRESETS } from '@shared/features/lab/presets'
import { computed } from 'vue'
import PanelBox from '../../components/PanelBox.vue'
import SelectField from '../../components/SelectField.vue'
import { waitingTime } from '../../components/format'
import { call } from '../../stores/connection'
import { attempt, request } from '../../stores/problems'
import { draft, draftPreset as preset, draftProblem, replaceDraft, setAside } from './draft'
import { choice, useRuns } from './use-runs'

const EDITED = 'edited'
const SET_ASIDE = 'set-aside'
const STATES = { running: 'Running', done: 'Done', cancelled: 'Cancelled', failed: 'Failed' }

const emit = defineEmits<{ started: [] }>()
const { latest } = useRuns()
const isRunning = computed(() => latest.value?.state === 'running')

const options = computed(() => [
  ...PRESETS.map(({ name, experiment }, index) => ({
    value: name,
    label: `${index + 1}. ${experiment.title}`,
  })),
  ...(preset.value ? [] : [{ value: EDITED, label: `${draft.value.title} (edited)` }]),
  ...(setAside.value
    ? [{ value: SET_ASIDE, label: `${setAside.value.title} (edited earlier)` }]
    : []),
])

const status = computed(() => {
  if (!latest.value) return ''
  const { state, progress, seconds } = latest.value
  const share = state === 'done' ? '' : ` at ${Math.floor(100 * progress)} %`
  return `${STATES[state]}${share}, ${waitingTime(seconds)}`
})

function choose(name: string): void {
  if (name === EDITED) return
  replaceDraft((name === SET_ASIDE && setAside.value) || presetExperiment(name))
  if (!isRunning.value) choice.value = 'draft'
}

function start(): void {
  void attempt(async () => {
    await call('runExperiment', draft.value)
    choice.value = 'latest'
    emit('started')
  })
}
</script>

<template>
  <PanelBox title="Experiment">
    <SelectField
      label="Preset"
      :model-value="preset?.name ?? EDITED"
      :options="options"
      @update:model-value="choose"
    />
    <p v-if="preset" class="hint">{{ preset.question }}</p>
    <div class="row">
      <button
        type="button"
        :class="{ primary: !isRunning }"
        :disabled="!isRunning && draftProblem !== undefined"
        @click="isRunning ? request('cancelExperiment') : start()"
      >
        <component :is="isRunning ? Square : Play" />{{ isRunning ? 'Cancel' : 'Run' }}
      </button>
      <div v-if="latest" class="grow progress">
        <span class="hint" data-testid="run-status">{{ status }}</span>
        <progress :value="latest.progress" aria-label="Progress of the run" />
      </div>
    </div>
    <p v-if="draftProblem ?? latest?.problem" class="error" role="alert">
      {{ draftProblem ?? latest?.problem }}
    </p>
  </PanelBox>
</template>

<style scoped>
button {
  width: 92px;
}

.progress {
  display: flex;
  flex-direction: column;
}

progress {
  height: 10px;
}
</style>
