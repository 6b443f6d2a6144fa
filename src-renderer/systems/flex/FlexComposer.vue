<script setup lang="ts">
import { RadioTower } from '@lucide/vue'
import { MOST_REPEATS, type TransmitterSettings } from '@shared/systems/flex/schemas'
import { countText, MESSAGE_TYPES } from '@shared/systems/flex/transmitter/text-count'
import { MODE_CHOICES } from '@shared/systems/flex/tune'
import { computed, ref } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { useSystemSettings } from '../../stores/station'
import MessageForm from '../common/MessageForm.vue'
import NetworkDialog from './NetworkDialog.vue'
import { useDraft } from './use-draft'

const PLACEHOLDERS = { numeric: 'Digits, space and U - [ ]' }
const WAY_CHOICES = [
  { value: 'bursts', label: 'Bursts' },
  { value: 'network', label: 'Network' },
] as const

const { draft, recipient, request, address, problem } = useDraft()
const setting = useSystemSettings<TransmitterSettings>('flex', 'transmitter')
const mode = setting('mode')
const way = setting('way')
const showsNetwork = ref(false)

const count = computed(() => {
  if (draft.type === 'tone') return 'No message words'
  const { characters, mostCharacters, words } = countText(request.value)
  return `${characters} of ${mostCharacters} characters · ${words} ${words === 1 ? 'word' : 'words'}`
})
</script>

<template>
  <MessageForm
    v-model:recipient="recipient"
    v-model:type="draft.type"
    v-model:text="draft.texts[draft.type]"
    system="flex"
    recipient-label="Pager capcode"
    :address="address"
    :types="MESSAGE_TYPES"
    :placeholders="PLACEHOLDERS"
    :count="count"
    :request="request"
    :problem="problem"
  >
    <div class="options">
      <SelectField v-model="mode" label="Mode" :options="MODE_CHOICES" />
      <SelectField v-model="way" label="Send as" :options="WAY_CHOICES" />
      <NumberField v-model="draft.repeats" label="Repeats" :min="1" :max="MOST_REPEATS" :step="1" />
    </div>
    <div class="fields">
      <LabelledField label="Group call: further capcodes" class="grow">
        <input v-model="draft.group" placeholder="none" spellcheck="false" />
      </LabelledField>
      <button type="button" @click="showsNetwork = true"><RadioTower />Network…</button>
    </div>
  </MessageForm>
  <NetworkDialog v-if="showsNetwork" @close="showsNetwork = false" />
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 5fr) minmax(0, 3fr);
  gap: var(--gap);
}
</style>
