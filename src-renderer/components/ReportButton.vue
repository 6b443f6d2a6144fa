<script setup lang="ts">
import { FileCode, FileText } from '@lucide/vue'
import type { ReportFormat, ReportSubject } from '@shared/api/reports'
import { ref } from 'vue'
import { call } from '../stores/connection'
import { saveFile } from '../stores/files'
import { useFormAction } from '../stores/problems'
import ModalDialog from './ModalDialog.vue'

const CONTENTS: Record<ReportSubject['kind'], string> = {
  recording: 'How the file is read, its plots, measurements, notes and pages.',
  live: 'The settings, the plots of the last seconds, and the pages heard since their list was cleared.',
  tune: 'The settings, every meter with its target and verdict, and the plots, as they are now.',
  lab: 'The conditions, the findings, the curves and every count.',
}

/** `name` is the file's, without an ending. */
const props = defineProps<{ subject: ReportSubject; name: string; disabled?: boolean }>()
const isOpen = ref(false)
const isBusy = ref(false)

const { failure, run: save } = useFormAction(async (format: ReportFormat) => {
  isBusy.value = true
  try {
    const bytes = await call('makeReport', { subject: props.subject, format })
    if (isOpen.value) saveFile(`${props.name}-report.${format}`, bytes)
    isOpen.value = false
  } finally {
    isBusy.value = false
  }
})
</script>

<template>
  <button type="button" :disabled="disabled" @click="isOpen = true"><FileText />Report</button>
  <ModalDialog v-if="isOpen" title="Save a report" @close="isOpen = false">
    <p>{{ CONTENTS[subject.kind] }}</p>
    <p v-if="isBusy" class="hint" role="status">Making the report…</p>
    <p v-else-if="failure" class="error" role="alert">{{ failure }}</p>
    <template #actions>
      <button @click="isOpen = false">Cancel</button>
      <button :disabled="isBusy" @click="save('html')"><FileCode />Save as HTML</button>
      <button :disabled="isBusy" class="primary" @click="save('pdf')">
        <FileText />Save as PDF
      </button>
    </template>
  </ModalDialog>
</template>
