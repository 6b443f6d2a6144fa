<script setup lang="ts">
import ChipPanel from './ChipPanel.vue'
import DrawingPanel from './DrawingPanel.vue'
import NotesPanel from './NotesPanel.vue'
import PartsPanel from './PartsPanel.vue'
import SuggestionsPanel from './SuggestionsPanel.vue'
</script>

<template>
  <div class="rom-view">
    <div class="stack">
      <ChipPanel class="chip" />
      <SuggestionsPanel class="suggestions" />
    </div>
    <div class="stack">
      <DrawingPanel class="grow" />
      <div class="below">
        <PartsPanel />
        <NotesPanel />
      </div>
    </div>
  </div>
</template>

<style scoped>
.rom-view {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(310px, 1fr) minmax(0, 3.4fr);
  gap: var(--gap);
}

.chip {
  flex: 0 1 auto;
}

.suggestions {
  flex: 1 0 120px;
}

.below {
  display: grid;
  flex: none;
  grid-template: 170px / minmax(0, 2fr) minmax(0, 3fr);
  gap: var(--gap);
}
</style>
