<script setup lang="ts">
import { LONGEST_COMMENT, LONGEST_LABEL, type Span } from '@shared/api/recordings'
import { endOf } from '@shared/features/recordings/page-list'
import { ref, shallowRef, useId } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { call } from '../../stores/connection'
import { useFormAction } from '../../stores/problems'
import type { OpenState } from './opened-recording'
import { bench, placedCursors, selection } from './bench'
import SpanFields from './SpanFields.vue'

const { info } = defineProps<{ info: OpenState['info'] }>()
const emit = defineEmits<{ close: [] }>()
const formId = useId()

const { chosen, seconds } = bench
const span = shallowRef<Span>(
  selection.value ?? (chosen ? [Math.max(0, chosen.time), endOf(chosen)] : [seconds, seconds]),
)
const label = ref('')
const comment = ref('')

/** Between the cursors, if both have a frequency. */
function band() {
  const baseHz = info.format.kind === 'iq' ? (info.format.centerHz ?? 0) : 0
  const edges = placedCursors.value.flatMap(([, { kilohertz }]) =>
    kilohertz === undefined ? [] : Math.round(baseHz + 1000 * kilohertz),
  )
  return edges.length === 2 ? { lowerHz: Math.min(...edges), upperHz: Math.max(...edges) } : {}
}

const { failure, run: add } = useFormAction(async () => {
  const frames = span.value.map((time) =>
    Math.min(Math.round(time * info.format.rateHz), info.frameCount),
  )
  const startFrame = Math.min(...frames)
  const stretch = { startFrame, frameCount: Math.max(...frames) - startFrame, ...band() }
  await call('addNote', { ...stretch, label: label.value, comment: comment.value || undefined })
  emit('close')
})
</script>

<template>
  <ModalDialog title="Annotate" @close="emit('close')">
    <form :id="formId" class="stack" @submit.prevent="add">
      <LabelledField label="Label">
        <input v-model="label" :maxlength="LONGEST_LABEL" required autofocus />
      </LabelledField>
      <LabelledField label="Comment">
        <textarea v-model="comment" :maxlength="LONGEST_COMMENT" rows="3" />
      </LabelledField>
      <SpanFields v-model="span" />
      <p class="hint">
        The file stays as it is. Notes come back when it is opened again, and are saved with SigMF.
      </p>
      <p v-if="failure" class="error" role="alert">{{ failure }}</p>
    </form>
    <template #actions>
      <button @click="emit('close')">Cancel</button>
      <button type="submit" :form="formId" class="primary">Add</button>
    </template>
  </ModalDialog>
</template>
