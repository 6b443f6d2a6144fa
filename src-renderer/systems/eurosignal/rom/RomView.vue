<script setup lang="ts">
import SplitView from '../../../components/SplitView.vue'
import ChipPanel from './ChipPanel.vue'
import DrawingPanel from './DrawingPanel.vue'
import NotesPanel from './NotesPanel.vue'
import PartsPanel from './PartsPanel.vue'
import SuggestionsPanel from './SuggestionsPanel.vue'
</script>

<template>
  <SplitView name="rom" :shares="{ chip: 22, drawing: 78 }" :least-px="{ chip: 310 }">
    <template #chip>
      <ChipPanel class="chip" />
      <SuggestionsPanel class="suggestions" />
    </template>
    <template #drawing>
      <SplitView
        name="rom-drawing"
        down
        :shares="{ drawing: 82, below: 18 }"
        :least-px="{ below: 160 }"
      >
        <template #drawing><DrawingPanel /></template>
        <template #below>
          <SplitView name="rom-below" :shares="{ parts: 2, notes: 3 }">
            <template #parts><PartsPanel /></template>
            <template #notes><NotesPanel /></template>
          </SplitView>
        </template>
      </SplitView>
    </template>
  </SplitView>
</template>

<style scoped>
.chip {
  flex: 0 1 auto;
}

.suggestions {
  flex: 1 0 120px;
}
</style>
