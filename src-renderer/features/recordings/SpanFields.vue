<script setup lang="ts">
import type { Span } from '@shared/api/recordings'
import NumberField from '../../components/NumberField.vue'

const span = defineModel<Span>({ required: true })
const shown = (seconds: number) => Number(seconds.toFixed(3))
</script>

<template>
  <div class="fields">
    <NumberField
      :model-value="shown(span[0])"
      label="From (s)"
      :min="0"
      class="grow"
      @update:model-value="span = [$event, span[1]]"
    />
    <NumberField
      :model-value="shown(span[1])"
      label="To (s)"
      :min="0"
      class="grow"
      @update:model-value="span = [span[0], $event]"
    />
  </div>
</template>
