<script setup lang="ts">
import { BAUD_CHOICES } from '@shared/systems/pocsag/tune'
import { computed } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { usePreference } from '../../stores/preferences'
import SearchForm from '../common/SearchForm.vue'
import { FUNCTION_CHOICES } from './choices'

const STEPS = [
  'The station calls hundreds of RICs in each transmission, at one rate and polarity after another. Press the key, or the space bar, when the pager beeps.',
  'It replays the last few seconds, and halves them until one RIC is left. Report every beep.',
  'Three more beeps confirm it. Reset the pager in the quiet before each round.',
  'A false or missed beep only costs time. The search can pause, and survives a restart.',
]
const UNKNOWN_BAUD = 0
const RATES = [{ value: UNKNOWN_BAUD, label: 'Not known' }, ...BAUD_CHOICES]
const POLARITIES = [
  { value: 'unknown', label: 'Not known' },
  { value: 'normal', label: 'Normal' },
  { value: 'inverted', label: 'Inverted' },
]

const candidates = usePreference('ricSearchCandidates', '12345??')
const baud = usePreference('ricSearchBaud', UNKNOWN_BAUD)
const polarity = usePreference('ricSearchPolarity', 'unknown')
const pageFunction = usePreference('ricSearchFunction', 0)
const reactionSeconds = usePreference('ricSearchReaction', 4)
const restSeconds = usePreference('ricSearchRest', 6)
const isPractice = usePreference('ricSearchPractice', false)

const setUp = computed(() => ({
  kind: 'ric',
  candidates: candidates.value,
  ...(baud.value !== UNKNOWN_BAUD && { baud: baud.value }),
  ...(polarity.value !== 'unknown' && { inverted: polarity.value === 'inverted' }),
  function: pageFunction.value,
  reactionSeconds: reactionSeconds.value,
  restSeconds: restSeconds.value,
}))
</script>

<template>
  <SearchForm
    v-model:is-practice="isPractice"
    title="Find my pager's RIC, rate and polarity"
    unit="call"
    :set-up="setUp"
    :steps="STEPS"
  >
    <LabelledField label="RICs to try on this frequency">
      <input v-model="candidates" class="digits candidates" maxlength="40" spellcheck="false" />
    </LabelledField>
    <p class="hint">
      One RIC from the pager's label, a range such as 1230000-1239999, or a pattern with ? for the
      last digits. ??????? tries them all.
    </p>
    <div class="fields">
      <SelectField v-model="baud" label="Its bit rate" :options="RATES" />
      <SelectField v-model="polarity" label="Its polarity" :options="POLARITIES" />
      <SelectField v-model="pageFunction" label="Function" :options="FUNCTION_CHOICES" />
      <NumberField v-model="reactionSeconds" label="Time to react (s)" :min="0.5" :max="60" />
      <NumberField v-model="restSeconds" label="Quiet between rounds (s)" :min="2" :max="600" />
    </div>
  </SearchForm>
</template>

<style scoped>
.candidates {
  max-width: 300px;
  font-size: 20px;
}
</style>
