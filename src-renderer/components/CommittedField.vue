<script setup lang="ts">
import { messageOf } from '@shared/base/errors'
import { ref, watch } from 'vue'
import LabelledField from './LabelledField.vue'

/** A text setting that is handed on when the typing is done, unless `check` throws. */
const props = defineProps<{ label: string; check: (text: string) => unknown }>()
const model = defineModel<string>({ required: true })

const draft = ref(model.value)
const problem = ref<string>()
watch(model, (value) => (draft.value = value))

function commit(): void {
  try {
    props.check(draft.value)
    problem.value = undefined
    const typed = draft.value
    // It shows what the station has made of the text, also where that is no change.
    draft.value = model.value
    model.value = typed
  } catch (error) {
    problem.value = messageOf(error)
  }
}
</script>

<template>
  <div>
    <LabelledField :label="label">
      <input
        v-model="draft"
        class="digits"
        spellcheck="false"
        :aria-invalid="problem !== undefined"
        @change="commit"
      />
    </LabelledField>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
div {
  min-width: 0;
}

p {
  font-size: 11px;
}
</style>
