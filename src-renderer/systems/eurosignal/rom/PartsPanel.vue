<script setup lang="ts">
import { countLinks } from '@shared/systems/eurosignal/rom/model'
import { computed } from 'vue'
import PanelBox from '../../../components/PanelBox.vue'
import { chip } from './chip'

const legend = computed(() =>
  chip.model.layout.kind === 'board'
    ? 'IV-R joins pad IV to the Repeat track.'
    : 'A is the anode’s pin, K the cathode’s.',
)
</script>

<template>
  <PanelBox title="Parts">
    <template #tools>
      <span class="hint count">{{ countLinks(chip.model, chip.contents.links.length) }}</span>
    </template>
    <ul v-if="chip.contents.links.length > 0" class="digits">
      <li v-for="link in chip.contents.links" :key="link">{{ link }}</li>
    </ul>
    <p class="hint">{{ legend }}</p>
  </PanelBox>
</template>

<style scoped>
.count {
  padding-right: 6px;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(58px, 1fr));
  gap: 3px;
  margin: 0;
  padding: 0;
  font-size: 11.5px;
  list-style: none;
}

li {
  border-radius: 3px;
  background: var(--raised);
  text-align: center;
}
</style>
