<script setup lang="ts">
import { RadioTower, Send } from '@lucide/vue'
import { MESSAGE_TYPES } from '@shared/systems/ermes/protocol/data'
import { LAST_ALERT, MOST_REPEATS } from '@shared/systems/ermes/schemas'
import { computed, ref } from 'vue'
import CheckField from '../../components/CheckField.vue'
import LabelledField from '../../components/LabelledField.vue'
import NumberField from '../../components/NumberField.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import SelectField from '../../components/SelectField.vue'
import RecipientField from '../common/RecipientField.vue'
import { useSendPage } from '../common/use-send-page'
import { BATTERY_SAVING_OPTIONS } from './battery-saving'
import NetworkDialog from './NetworkDialog.vue'
import { TYPE_LABELS } from './page-text'
import { AS_NETWORK, useDraft } from './use-draft'

const TYPES = MESSAGE_TYPES.map((value) => ({ value, label: TYPE_LABELS[value] }))
const PLACEHOLDERS = {
  tone: 'A tone page carries no text.',
  numeric: 'Digits, space and / U - . %',
  alpha: 'Ctrl+Enter sends.',
  transparent: 'Hex digits, or bits:10110',
}
const PRIORITIES = ['High', 'Normal', 'Low'].map((label, index) => ({ value: index + 1, label }))
const LISTENING = [{ value: AS_NETWORK, label: 'As the network' }, ...BATTERY_SAVING_OPTIONS]

const { draft, recipient, request, address, count, problem } = useDraft()
const { channel, channelOptions, failure, send } = useSendPage()
const showsNetwork = ref(false)
/** An option that is in force must not hide. */
const startsOpen = draft.group !== '' || draft.long || draft.batterySaving !== AS_NETWORK

const countText = computed(() => {
  const { type, characters, mostCharacters, words, batches } = count.value
  const air = `${words} words · ${batches} ${batches === 1 ? 'batch' : 'batches'}`
  const unit = type === 'transparent' ? 'bits' : 'characters'
  return type === 'tone' ? air : `${characters} of ${mostCharacters} ${unit} · ${air}`
})

function submit(): void {
  if (!problem.value) void send(request.value)
}
</script>

<template>
  <form class="stack" @submit.prevent="submit">
    <div class="fields">
      <RecipientField
        v-model="recipient"
        label="Pager address"
        system="ermes"
        :invalid="!!address.problem"
        class="grow"
      />
      <button type="submit" class="primary send" :disabled="!!problem"><Send />Send</button>
    </div>
    <p v-if="address.problem" class="error" role="alert">{{ address.problem }}</p>
    <p v-else class="hint">{{ address.summary }}</p>
    <SegmentedChoice v-model="draft.type" label="Kind of page" :options="TYPES" />
    <textarea
      v-model="draft.texts[draft.type]"
      aria-label="Message"
      rows="3"
      :placeholder="PLACEHOLDERS[draft.type]"
      :disabled="draft.type === 'tone'"
      :aria-invalid="!!count.problem"
      @keydown.ctrl.enter.prevent="submit"
      @keydown.meta.enter.prevent="submit"
    />
    <p class="hint" data-testid="count">{{ countText }}</p>
    <p v-if="problem && !address.problem" class="error" role="alert">{{ problem }}</p>
    <p v-if="failure" class="error" role="alert">{{ failure }}</p>
    <div class="fields">
      <SelectField v-model="draft.priority" label="Priority" :options="PRIORITIES" class="grow" />
      <NumberField
        v-model="draft.repeats"
        label="Repeats"
        :min="1"
        :max="MOST_REPEATS"
        :step="1"
        class="narrow"
      />
      <NumberField
        v-model="draft.alert"
        label="Alert"
        :min="0"
        :max="LAST_ALERT"
        :step="1"
        class="narrow"
      />
      <CheckField v-model="draft.urgent" label="Urgent" />
    </div>
    <details :open="startsOpen">
      <summary class="hint">Group call, battery saving, long message</summary>
      <div class="stack">
        <LabelledField label="Further addresses, for a group call">
          <input v-model="draft.group" class="digits" placeholder="3247696, 1234567" />
        </LabelledField>
        <div class="fields">
          <SelectField
            v-model="draft.batterySaving"
            label="This pager listens"
            :options="LISTENING"
            class="grow"
          />
          <CheckField
            v-model="draft.long"
            label="In linked parts"
            :disabled="draft.type === 'tone'"
          />
        </div>
      </div>
    </details>
    <div class="fields">
      <SelectField
        v-if="channelOptions.length > 1"
        v-model="channel"
        label="On channel"
        :options="channelOptions"
      />
      <button type="button" class="grow" @click="showsNetwork = true">
        <RadioTower />Network settings…
      </button>
    </div>
  </form>
  <NetworkDialog v-if="showsNetwork" @close="showsNetwork = false" />
</template>

<style scoped>
form,
textarea {
  flex: none;
}

.send {
  height: 33px;
}

.narrow {
  width: 54px;
}

summary {
  line-height: 24px;
  cursor: pointer;
}
</style>
