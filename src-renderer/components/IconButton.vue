<script setup lang="ts">
import type { Component } from 'vue'

const { pressed = undefined } = defineProps<{
  label: string
  icon: Component
  pressed?: boolean
  disabled?: boolean
}>()
defineEmits<{ click: [] }>()
</script>

<template>
  <button
    type="button"
    class="quiet"
    :title="label"
    :aria-label="label"
    :aria-pressed="pressed"
    :disabled="disabled"
    @click="$emit('click')"
  >
    <component :is="icon" />
  </button>
</template>
