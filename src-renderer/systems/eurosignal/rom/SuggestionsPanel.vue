<script setup lang="ts">
import { countLinks } from '@shared/systems/eurosignal/rom/model'
import { suggestRoms } from '@shared/systems/eurosignal/rom/suggest'
import { computed, ref } from 'vue'
import EmptyState from '../../../components/EmptyState.vue'
import PanelBox from '../../../components/PanelBox.vue'
import SegmentedChoice from '../../../components/SegmentedChoice.vue'
import { chip } from './chip'

const wantedCount = ref(1)
const counts = computed(() =>
  Array.from({ length: chip.model.mostIds }, (_, n) => ({ value: n + 1, label: String(n + 1) })),
)
const suggestions = computed(() => {
  const { model } = chip
  const count = Math.min(wantedCount.value, model.mostIds)
  return model.layout.kind === 'board' ? [] : suggestRoms(model, count)
})
</script>

<template>
  <PanelBox title="Fewest diodes" flush>
    <template v-if="counts.length > 1" #tools>
      <span class="hint">IDs</span>
      <SegmentedChoice v-model="wantedCount" label="IDs on the chip" :options="counts" />
    </template>
    <button
      v-for="{ ids, links } in suggestions"
      :key="ids.join()"
      type="button"
      class="suggestion"
      @click="chip.designFor(ids)"
    >
      <span class="digits">{{ ids.join(' ') }}</span>
      <span class="hint">{{ countLinks(chip.model, links.length) }}</span>
    </button>
    <EmptyState v-if="suggestions.length === 0">Every ID takes six solder bridges.</EmptyState>
  </PanelBox>
</template>

<style scoped>
.suggestion {
  justify-content: space-between;
  border-width: 0 0 1px;
  border-color: var(--line);
  border-radius: 0;
  background: none;
  font-size: 12px;
}

.suggestion:hover:enabled {
  border-color: var(--line);
  background: var(--raised);
}
</style>
