<script setup lang="ts">
import { useSetting } from '../../stores/station'
import LabelledField from '../LabelledField.vue'
import ModalDialog from '../ModalDialog.vue'

defineEmits<{ close: [] }>()

const input = useSetting('input')
const output = useSetting('output')
</script>

<template>
  <ModalDialog title="Equipment" @close="$emit('close')">
    <LabelledField label="Input address"><input v-model.lazy="input" /></LabelledField>
    <LabelledField label="Output address"><input v-model.lazy="output" /></LabelledField>
  </ModalDialog>
</template>
