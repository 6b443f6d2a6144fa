<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '../../../components/PanelBox.vue'
import { chip } from './chip'

const notes = computed(() => [...chip.contents.notes, ...chip.model.notes])
</script>

<template>
  <PanelBox title="Notes">
    <div class="notes">
      <p v-for="{ kind, text } in notes" :key="text">
        <b v-if="kind === 'warning'" class="mark error">Warning</b>
        <b v-if="kind === 'doubt'" class="mark warning">Not established</b>
        {{ text }}
      </p>
      <p class="hint">
        R is Repeat, the tone for a digit equal to the tone before it.
        <template v-if="chip.model.pairingDoubt">Dashed boxes belong to no certain ID.</template>
        <template v-else-if="chip.model.mostIds > 1">5(2) is digit 5 of the second ID.</template>
      </p>
      <p class="hint">Fits: {{ chip.model.pagers.join(', ') }}.</p>
    </div>
  </PanelBox>
</template>

<style scoped>
.notes {
  display: grid;
  gap: 4px;
  font-size: 12px;
}

.mark {
  padding: 0 4px;
  border: 1px solid;
  border-radius: 3px;
  font-size: 10.5px;
  font-weight: 600;
}
</style>
