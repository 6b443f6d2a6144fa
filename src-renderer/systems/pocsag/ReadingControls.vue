<script setup lang="ts">
import type { ReadingSettings } from '@shared/systems/pocsag/schemas'
import SelectField from '../../components/SelectField.vue'
import { useSystemSettings } from '../../stores/station'
import { CHARSET_CHOICES, READING_CHOICES } from './choices'

const setting = useSystemSettings<ReadingSettings>('pocsag', 'receiver')
const reading = setting('reading')
const charset = setting('charset')
</script>

<template>
  <div class="fields">
    <SelectField v-model="reading" label="Read pages as" :options="READING_CHOICES" />
    <SelectField v-model="charset" label="Alphabet" :options="CHARSET_CHOICES" />
    <p class="hint grow">Neither is sent. They apply to the pages that come next.</p>
  </div>
</template>
