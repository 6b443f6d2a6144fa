<script setup lang="ts" generic="Value extends string | number">
defineProps<{ label: string; options: readonly { value: Value; label: string }[] }>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="option in options"
      :key="option.value"
      type="button"
      :aria-pressed="option.value === model"
      @click="model = option.value"
    >
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
}

button {
  flex: 1 1 auto;
  border-radius: 0;
  background: var(--well);
  color: var(--muted);
}

button + button {
  margin-left: -1px;
}

button:first-child {
  border-radius: 4px 0 0 4px;
}

button:last-child {
  border-radius: 0 4px 4px 0;
}

button[aria-pressed='true'] {
  background: var(--raised);
  box-shadow: inset 0 -2px var(--accent-fill);
  color: var(--text);
}
</style>
