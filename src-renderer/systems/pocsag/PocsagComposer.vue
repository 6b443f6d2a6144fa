<script setup lang="ts">
import { CalendarClock } from '@lucide/vue'
import { MESSAGE_TYPES } from '@shared/systems/pocsag/constants'
import { countMessage } from '@shared/systems/pocsag/protocol/text'
import { MOST_REPEATS, type TransmitterSettings } from '@shared/systems/pocsag/schemas'
import { BAUD_CHOICES, DEVIATION_CHOICES } from '@shared/systems/pocsag/tune'
import { computed, ref } from 'vue'
import CheckField from '../../components/CheckField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { useSystemSettings } from '../../stores/station'
import MessageForm from '../common/MessageForm.vue'
import { CHARSET_CHOICES, FUNCTION_CHOICES } from './choices'
import SpecialPagesDialog from './SpecialPagesDialog.vue'
import { useDraft } from './use-draft'

const PLACEHOLDERS = { numeric: 'Digits, space and U - . [ ]' }
const USUAL_MOST_CHARACTERS = 80

const { draft, recipient, request, address, problem } = useDraft()
const setting = useSystemSettings<TransmitterSettings>('pocsag', 'transmitter')
const baud = setting('baud')
const deviationHz = setting('deviationHz')
const inverted = setting('inverted')
const showsSpecialPages = ref(false)

const count = computed(() => {
  if (draft.type === 'tone') return '1 word'
  const { characters, dataWords } = countMessage(request.value)
  const warning =
    characters > USUAL_MOST_CHARACTERS ? ` · many pagers stop at ${USUAL_MOST_CHARACTERS}` : ''
  return `${characters} characters · ${1 + dataWords} words${warning}`
})
</script>

<template>
  <MessageForm
    v-model:recipient="recipient"
    v-model:type="draft.type"
    v-model:text="draft.texts[draft.type]"
    system="pocsag"
    recipient-label="Pager RIC"
    :address="address"
    :types="MESSAGE_TYPES"
    :placeholders="PLACEHOLDERS"
    :count="count"
    :request="request"
    :problem="problem"
  >
    <div class="options">
      <SelectField
        v-model="draft.functions[draft.type]"
        label="Function"
        :options="FUNCTION_CHOICES"
      />
      <SelectField
        v-model="draft.charset"
        label="Alphabet"
        :options="CHARSET_CHOICES"
        :disabled="draft.type !== 'alpha'"
      />
      <NumberField v-model="draft.repeats" label="Repeats" :min="1" :max="MOST_REPEATS" :step="1" />
      <SelectField v-model="baud" label="Bit rate" :options="BAUD_CHOICES" />
      <SelectField v-model="deviationHz" label="Deviation" :options="DEVIATION_CHOICES" />
      <CheckField v-model="inverted" label="Invert" />
    </div>
    <template #buttons>
      <button type="button" class="grow" @click="showsSpecialPages = true">
        <CalendarClock />Time and rubrics…
      </button>
    </template>
  </MessageForm>
  <SpecialPagesDialog
    v-if="showsSpecialPages"
    :recipient="recipient"
    @close="showsSpecialPages = false"
  />
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 5fr) minmax(0, 3fr);
  align-items: end;
  gap: 6px var(--gap);
}
</style>
