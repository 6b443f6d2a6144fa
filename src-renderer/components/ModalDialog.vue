<script setup lang="ts">
import { X } from '@lucide/vue'
import { onMounted, useTemplateRef } from 'vue'
import IconButton from './IconButton.vue'

/** Open for as long as it is mounted. */
defineProps<{ title: string }>()
defineEmits<{ close: [] }>()

const dialog = useTemplateRef<HTMLDialogElement>('dialog')
onMounted(() => dialog.value?.showModal())
</script>

<template>
  <dialog ref="dialog" :aria-label="title" @close="$emit('close')">
    <div class="row head">
      <h2 class="grow">{{ title }}</h2>
      <IconButton label="Close" :icon="X" @click="$emit('close')" />
    </div>
    <div class="stack body"><slot /></div>
    <footer v-if="$slots.actions" class="row"><slot name="actions" /></footer>
  </dialog>
</template>

<style scoped>
dialog {
  width: 460px;
  padding: 0;
  border: 1px solid var(--line-strong);
  border-radius: 10px;
  background: var(--panel);
  color: inherit;
  box-shadow: 0 20px 60px #0008;
  visibility: visible;
}

dialog::backdrop {
  background: #0007;
}

.head,
footer,
.body {
  padding: 12px 16px;
}

.head {
  border-bottom: 1px solid var(--line);
}

h2 {
  font-size: 14px;
}

.body {
  gap: 12px;
}

footer {
  justify-content: end;
  border-top: 1px solid var(--line);
}
</style>
