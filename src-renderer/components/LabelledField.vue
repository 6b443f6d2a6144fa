<script setup lang="ts">
defineProps<{ label: string }>()
</script>

<template>
  <label class="field">
    <span class="label">{{ label }}</span>
    <slot />
  </label>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
}

.label {
  color: var(--muted);
  font-size: 11px;
  white-space: nowrap;
}
</style>
