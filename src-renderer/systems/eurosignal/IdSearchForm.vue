<script setup lang="ts">
import { computed } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import NumberField from '../../components/NumberField.vue'
import { usePreference } from '../../stores/preferences'
import { settings } from '../../stores/station'
import SearchForm from '../common/SearchForm.vue'

const STEPS = [
  'The station pages each ID once. Press the key, or the space bar, when the pager beeps.',
  'It replays the last few IDs, and halves them until one is left. Report every beep.',
  'Three more beeps confirm that ID. Reset the pager in the quiet before each round.',
  'A false or missed beep only costs time. The search can pause, and survives a restart.',
]

const candidates = usePreference('searchCandidates', '1234??')
const reactionSeconds = usePreference('idSearchReaction', 6)
const restSeconds = usePreference('idSearchRest', 6)
const isPractice = usePreference('idSearchPractice', false)

const setUp = computed(() => ({
  kind: 'id' as const,
  candidates: candidates.value,
  reactionSeconds: reactionSeconds.value,
  restSeconds: restSeconds.value,
}))
</script>

<template>
  <SearchForm
    v-model:is-practice="isPractice"
    title="Find my pager's ID"
    unit="ID"
    :set-up="setUp"
    :steps="STEPS"
  >
    <LabelledField :label="`IDs to try on channel ${settings.channel}`">
      <input v-model="candidates" class="digits candidates" maxlength="40" spellcheck="false" />
    </LabelledField>
    <p class="hint">
      A range such as 100000-199999, or a pattern with ? for each unknown digit, such as 12??5?. For
      another kind of pager, change the system in the top bar.
    </p>
    <div class="fields">
      <NumberField v-model="reactionSeconds" label="Time to react (s)" :min="0.5" :max="60" />
      <NumberField v-model="restSeconds" label="Quiet between rounds (s)" :min="2" :max="600" />
    </div>
  </SearchForm>
</template>

<style scoped>
.candidates {
  max-width: 300px;
  font-size: 20px;
  letter-spacing: 0.06em;
}
</style>
