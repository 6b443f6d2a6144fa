<script setup lang="ts">
import { Maximize2, Minimize2 } from '@lucide/vue'
import IconButton from './IconButton.vue'
import { useMaximised } from './use-maximised'

/** `flush` leaves out the padding, for tables and plots. */
const props = defineProps<{ title: string; flush?: boolean }>()
const maximised = useMaximised(() => props.title)
</script>

<template>
  <section class="panel" :class="{ maximised }" :aria-label="title">
    <header>
      <h2 class="caption" @dblclick="maximised = !maximised">{{ title }}</h2>
      <div class="tools">
        <slot name="tools" />
        <IconButton
          :label="maximised ? 'Restore' : 'Maximise'"
          :icon="maximised ? Minimize2 : Maximize2"
          @click="maximised = !maximised"
        />
      </div>
    </header>
    <div class="body" :class="{ flush }" tabindex="0"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
}

.maximised {
  position: absolute;
  inset: var(--gap);
  z-index: 10;
  width: auto !important;
  height: auto !important;
  max-height: none !important;
  visibility: visible;
}

header {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  gap: var(--gap);
  min-height: 30px;
  padding: 2px 4px 2px 10px;
  border-bottom: 1px solid var(--line);
  --control-height: 24px;
}

h2 {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
}

.tools {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
  font-size: 12px;
}

.body {
  position: relative;
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  gap: 10px;
  min-height: 0;
  padding: 10px;
  overflow: auto;
}

.body.flush {
  gap: 0;
  padding: 0;
}
</style>
