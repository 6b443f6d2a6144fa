// The experiment that is being edited. It outlives the view, and a valid one also the window.
import { messageOf } from '@shared/base/errors'
import { experimentSchema, type Experiment, type Plot } from '@shared/features/lab/experiment'
import { presetExperiment, PRESETS } from '@shared/features/lab/presets'
import { parseExperiment } from '@shared/features/lab/run'
import { validate } from '@shared/base/validate'
import { computed, ref, shallowRef } from 'vue'
import { usePreference } from '../../stores/preferences'

const PRESET_TEXTS = PRESETS.map(({ name }) => JSON.stringify(presetExperiment(name)))

const remembered = usePreference('labExperiment', '')
const edited = shallowRef<Experiment>()

function recall(): Experiment {
  try {
    return parseExperiment(remembered.value)
  } catch {
    return presetExperiment(PRESETS[0].name)
  }
}

function problemWith(experiment: Experiment): string | undefined {
  try {
    validate(experimentSchema, experiment)
    return undefined
  } catch (error) {
    return messageOf(error)
  }
}

export const draft = computed({
  get: () => edited.value ?? recall(),
  set(experiment) {
    edited.value = experiment
    plotIndex.value = Math.min(plotIndex.value, experiment.plots.length - 1)
    if (!problemWith(experiment)) remembered.value = JSON.stringify(experiment)
  },
})

/** What is wrong with the text in the field of the sweep's values. */
export const valuesProblem = ref<string>()
export const draftProblem = computed(() => valuesProblem.value ?? problemWith(draft.value))

export const plotIndex = ref(0)

/** The preset that the draft is, unless it has been edited. */
export const draftPreset = computed<(typeof PRESETS)[number] | undefined>(
  () => PRESETS[PRESET_TEXTS.indexOf(JSON.stringify(draft.value))],
)

/** The edited draft that was last replaced. */
export const setAside = shallowRef<Experiment>()

export function replaceDraft(experiment: Experiment): void {
  if (experiment === draft.value) return
  if (!draftPreset.value) setAside.value = draft.value
  else if (experiment === setAside.value) setAside.value = undefined
  plotIndex.value = 0
  draft.value = experiment
}

export const draftPlot = computed({
  get: () => draft.value.plots[plotIndex.value],
  set(plot: Plot) {
    const plots = draft.value.plots.map((each, index) => (index === plotIndex.value ? plot : each))
    draft.value = { ...draft.value, plots }
  },
})

/** One field of the experiment, for `v-model`. */
export function useDraftField<Key extends keyof Experiment>(key: Key) {
  return computed({
    get: () => draft.value[key],
    set: (value) => (draft.value = { ...draft.value, [key]: value }),
  })
}

/** One field of the plot that is being edited, for `v-model`. */
export function usePlotField<Key extends keyof Plot>(key: Key) {
  return computed({
    get: () => draftPlot.value[key],
    set: (value) => (draftPlot.value = { ...draftPlot.value, [key]: value }),
  })
}
