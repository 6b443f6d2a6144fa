<script setup lang="ts">
import { ref, useId, watch } from 'vue'
import LabelledField from '../../components/LabelledField.vue'

/**
 * A text that may also be picked from a list. It is taken on Enter or on leaving the field, and
 * with `eager` on each key.
 */
defineProps<{ label: string; suggestions?: { value: string; label: string }[]; eager?: boolean }>()
const model = defineModel<string>({ required: true })

const listId = useId()
// A draft of its own, so that redraws do not disturb typing.
const draft = ref(model.value)
watch(model, (value) => (draft.value = value))
</script>

<template>
  <LabelledField :label="label">
    <input
      v-model="draft"
      class="digits"
      :list="listId"
      @input="eager && (model = draft)"
      @change="model = draft"
    />
    <datalist :id="listId">
      <option v-for="{ value, label: text } in suggestions" :key="value" :value="value">
        {{ text }}
      </option>
    </datalist>
  </LabelledField>
</template>
