<script setup lang="ts">
import type { Span } from '@shared/api/recordings'
import { computed, ref, shallowRef, useId, watch } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import SelectField from '../../components/SelectField.vue'
import { call } from '../../stores/connection'
import { request, useFormAction } from '../../stores/problems'
import { desktop } from '../../stores/transport'
import { recorder, type OpenState } from './opened-recording'
import { durationOf, selection } from './bench'
import SpanFields from './SpanFields.vue'

const ENDING = /\.[^./\\]*$/
const RAW_ENDINGS = { iq: ['cf32', 'cs16', 'cs8', 'cu8'], audio: ['f32', 's16'] }

const props = defineProps<{ state: OpenState }>()
const emit = defineEmits<{ close: [] }>()
const formId = useId()

const formats = [
  { value: '.sigmf-meta', label: 'SigMF, with pages and notes as annotations' },
  { value: '.wav', label: 'WAV' },
  ...RAW_ENDINGS[props.state.info.format.kind].map((name) => ({
    value: `.${name}`,
    label: `Raw ${name}`,
  })),
]
const span = shallowRef<Span>(selection.value ?? [0, durationOf(props.state.info)])
const path = ref(`${props.state.name.replace(ENDING, '')}-part.sigmf-meta`)
const exists = ref(false)
/** It holds for a name that is typed without an ending. */
const chosenEnding = ref(formats[0].value)
const endingOf = (name: string) =>
  formats.find(({ value }) => name.toLowerCase().endsWith(value))?.value

const isSaving = computed(() => props.state.savedShare !== undefined)
const ending = computed({
  get: () => endingOf(path.value) ?? chosenEnding.value,
  set(chosen) {
    const typed = endingOf(path.value) ?? ''
    path.value = path.value.slice(0, path.value.length - typed.length) + chosen
  },
})
watch(ending, (now) => (chosenEnding.value = now))
watch(path, () => (exists.value = false))

async function browse(): Promise<void> {
  path.value = (await desktop?.chooseFileToSave(path.value)) ?? path.value
}

const { failure, run: save } = useFormAction(async (overwrite: boolean) => {
  const whole = endingOf(path.value) ? path.value : path.value.trim() + ending.value
  const outcome = await call('saveSelection', { span: span.value, path: whole, overwrite })
  exists.value = outcome === 'exists'
  if (outcome === 'saved') emit('close')
})

function cancel(): void {
  if (isSaving.value) void request('cancelSaving')
  emit('close')
}
</script>

<template>
  <ModalDialog title="Crop and save" @close="cancel">
    <form :id="formId" class="stack" @submit.prevent="save(false)">
      <SpanFields v-model="span" />
      <SelectField v-model="ending" label="Format" :options="formats" />
      <div class="fields">
        <LabelledField label="File" class="grow">
          <input v-model="path" spellcheck="false" required />
        </LabelledField>
        <button v-if="desktop" type="button" @click="browse">Browse…</button>
      </div>
      <p class="hint">A name without a folder goes to {{ recorder?.defaultFolder }}.</p>
      <progress v-if="isSaving" :value="state.savedShare" aria-label="Saving" />
      <p v-else-if="failure" class="error" role="alert">{{ failure }}</p>
      <p v-else-if="exists" class="warning" role="alert">This file exists already.</p>
    </form>
    <template #actions>
      <button @click="cancel">Cancel</button>
      <button v-if="exists" class="danger" :disabled="isSaving" @click="save(true)">
        Replace it
      </button>
      <button v-else type="submit" :form="formId" class="primary" :disabled="isSaving">Save</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
</style>
