<script setup lang="ts">
/** `gist` stands beside the title, so that a closed section still says what is in it. */
defineProps<{ title: string; gist?: string }>()
</script>

<template>
  <details>
    <summary>
      {{ title }} <span class="hint">{{ gist }}</span>
    </summary>
    <div class="stack"><slot /></div>
  </details>
</template>

<style scoped>
details {
  padding-top: 8px;
  border-top: 1px solid var(--line);
}

summary {
  overflow: hidden;
  font-weight: 500;
  text-overflow: ellipsis;
  white-space: nowrap;
  cursor: pointer;
}

.hint {
  margin-left: 4px;
  font-weight: 400;
}

.stack {
  margin-top: 6px;
}
</style>
