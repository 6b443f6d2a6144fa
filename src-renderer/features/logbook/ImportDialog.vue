<script setup lang="ts">
import { summariseImport, type ImportReport } from '@shared/features/logbook/address-book'
import ModalDialog from '../../components/ModalDialog.vue'

defineProps<{ report: ImportReport }>()
defineEmits<{ close: [] }>()
</script>

<template>
  <ModalDialog title="Imported pagers" @close="$emit('close')">
    <p>{{ summariseImport(report) }}.</p>
    <ul v-if="report.skipped.length + report.notes.length" tabindex="0">
      <li v-for="line in report.skipped" :key="line" class="error">{{ line }}</li>
      <li v-for="line in report.notes" :key="line">{{ line }}</li>
    </ul>
    <template #actions><button class="primary" @click="$emit('close')">Done</button></template>
  </ModalDialog>
</template>

<style scoped>
ul {
  max-height: 300px;
  margin: 0;
  padding-left: 18px;
  overflow: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
