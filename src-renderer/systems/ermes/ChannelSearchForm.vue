<script setup lang="ts">
import { computed } from 'vue'
import NumberField from '../../components/NumberField.vue'
import { usePreference } from '../../stores/preferences'
import { settings, system } from '../../stores/station'
import RecipientField from '../common/RecipientField.vue'
import SearchForm from '../common/SearchForm.vue'

const STEPS = [
  'Each trial tunes a channel, lets the pager lock, and pages it. Report every beep.',
  'After a beep, four trials halve the frequency subsets, and two more confirm the last.',
  'A real transmitter must be armed for each new channel, unless an SDR sends them all at once.',
]

const recipient = usePreference('searchAddress', '3247680')
const reactionSeconds = usePreference('channelSearchReaction', 6)
const isPractice = usePreference('channelSearchPractice', false)
const realLockSeconds = usePreference('channelSearchLock', 30)
// The drawn pager locks to the first batch that it hears.
const practiceLockSeconds = usePreference('channelSearchPracticeLock', 3)
const lockSeconds = computed({
  get: () => (isPractice.value ? practiceLockSeconds : realLockSeconds).value,
  set: (seconds) => ((isPractice.value ? practiceLockSeconds : realLockSeconds).value = seconds),
})

const skipped = usePreference('searchSkippedChannels', '')
const names = computed(() => system.value.channels.map(({ name }) => name))
const channels = computed({
  get: () => names.value.filter((name) => !skipped.value.split(' ').includes(name)),
  set: (chosen) => (skipped.value = names.value.filter((name) => !chosen.includes(name)).join(' ')),
})

const setUp = computed(() => ({
  kind: 'channel' as const,
  recipient: recipient.value,
  channels: channels.value.map(Number),
  lockSeconds: lockSeconds.value,
  reactionSeconds: reactionSeconds.value,
}))
</script>

<template>
  <SearchForm
    v-model:is-practice="isPractice"
    title="Find my pager's channel and subset"
    unit="channel"
    :set-up="setUp"
    :steps="STEPS"
  >
    <div class="fields">
      <RecipientField v-model="recipient" label="The pager's address" system="ermes" />
      <NumberField v-model="lockSeconds" label="Time to lock (s)" :min="0" :max="600" />
      <NumberField v-model="reactionSeconds" label="Time to react (s)" :min="0.5" :max="60" />
    </div>
    <p class="hint">
      The station sends the network identity {{ settings.systems.ermes.transmitter.network }}, which
      must be the pager's. Change it in the Page view.
    </p>
    <fieldset>
      <legend class="hint">Channels to try</legend>
      <label v-for="name in names" :key="name">
        <input
          v-model="channels"
          type="checkbox"
          :value="name"
          :disabled="channels.length === 1 && channels[0] === name"
        />{{ name }}
      </label>
    </fieldset>
  </SearchForm>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: repeat(8, 56px);
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  padding: 0;
}

fieldset label {
  display: flex;
  align-items: center;
  gap: 3px;
  height: 24px;
}
</style>
