<script setup lang="ts">
import { RadioTower } from '@lucide/vue'
import { MESSAGE_TYPES } from '@shared/systems/ermes/protocol/data'
import { LAST_ALERT, MOST_REPEATS } from '@shared/systems/ermes/schemas'
import { computed, ref } from 'vue'
import CheckField from '../../components/CheckField.vue'
import LabelledField from '../../components/LabelledField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import MessageForm from '../common/MessageForm.vue'
import { BATTERY_SAVING_OPTIONS } from './battery-saving'
import NetworkDialog from './NetworkDialog.vue'
import { AS_NETWORK, useDraft } from './use-draft'

const PLACEHOLDERS = {
  numeric: 'Digits, space and / U - . %',
  transparent: 'Hex digits, or bits:10110',
}
const PRIORITIES = ['High', 'Normal', 'Low'].map((label, index) => ({ value: index + 1, label }))
const LISTENING = [{ value: AS_NETWORK, label: 'As the network' }, ...BATTERY_SAVING_OPTIONS]

const { draft, recipient, request, address, count, problem } = useDraft()
const showsNetwork = ref(false)
/** An option that is in force must not hide. */
const startsOpen = draft.group !== '' || draft.long || draft.batterySaving !== AS_NETWORK

const countText = computed(() => {
  const { type, characters, mostCharacters, words, batches } = count.value
  const air = `${words} words · ${batches} ${batches === 1 ? 'batch' : 'batches'}`
  const unit = type === 'transparent' ? 'bits' : 'characters'
  return type === 'tone' ? air : `${characters} of ${mostCharacters} ${unit} · ${air}`
})
</script>

<template>
  <MessageForm
    v-model:recipient="recipient"
    v-model:type="draft.type"
    v-model:text="draft.texts[draft.type]"
    system="ermes"
    recipient-label="Pager address"
    :address="address"
    :types="MESSAGE_TYPES"
    :placeholders="PLACEHOLDERS"
    :count="countText"
    :request="request"
    :problem="problem"
  >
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
    <template #buttons>
      <button type="button" class="grow" @click="showsNetwork = true">
        <RadioTower />Network settings…
      </button>
    </template>
  </MessageForm>
  <NetworkDialog v-if="showsNetwork" @close="showsNetwork = false" />
</template>

<style scoped>
.narrow {
  width: 54px;
}

summary {
  line-height: 24px;
  cursor: pointer;
}
</style>
