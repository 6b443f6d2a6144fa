<script setup lang="ts">
defineProps<{ label: string; disabled?: boolean }>()
const model = defineModel<boolean>({ required: true })
</script>

<template>
  <label class="check"
    ><input v-model="model" type="checkbox" :disabled="disabled" />{{ label }}</label
  >
</template>

<style scoped>
.check {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  min-height: var(--control-height);
}

input {
  flex: none;
  margin: 0;
}
</style>
