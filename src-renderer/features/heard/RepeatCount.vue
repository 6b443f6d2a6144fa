<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue'

defineProps<{ transmissions: number; isUnfolded: boolean }>()
defineEmits<{ toggle: [] }>()
</script>

<template>
  <button
    type="button"
    class="quiet"
    title="Show or hide the repeats"
    :aria-expanded="isUnfolded"
    @click.stop="$emit('toggle')"
    @dblclick.stop
  >
    <component :is="isUnfolded ? ChevronDown : ChevronRight" />×{{ transmissions }}
  </button>
</template>

<style scoped>
button.quiet {
  gap: 0;
  min-height: 0;
  margin-left: -4px;
  padding: 0 6px 0 0;
  border: 0;
  color: var(--accent);
  vertical-align: top;
}
</style>
