<script setup lang="ts">
import type { WordView } from '@shared/paging/batch-view'
import { computed } from 'vue'
import PanelBox from '../../../components/PanelBox.vue'
import { bitsOf, describeCondition, type BatchLayout } from './batch-layout'

const props = defineProps<{ layout: BatchLayout; word: WordView; index: number }>()

const rows = computed(() => {
  const { role, doubt, fields } = props.word
  const odds = doubt < 1e-6 ? 'under 10⁻⁶' : doubt.toPrecision(2)
  const condition = ['Condition', describeCondition(props.word)]
  return role === 'silent' ? [condition] : [...fields, condition, ['Chance of error', odds]]
})
</script>

<template>
  <PanelBox title="Word">
    <p class="name">{{ index + 1 }}: {{ layout.roles[word.role].name }}</p>
    <p v-if="word.role !== 'silent'" class="bits digits">
      <span
        v-for="(bit, place) in bitsOf(word, layout.wordBits)"
        :key="place"
        :class="{ hint: place >= layout.informationBits, changed: bit.isChanged }"
        v-text="bit.value"
      />
    </p>
    <dl>
      <template v-for="[name, value] in rows" :key="name">
        <dt class="hint">{{ name }}</dt>
        <dd class="digits">{{ value }}</dd>
      </template>
    </dl>
  </PanelBox>
</template>

<style scoped>
.name {
  font-weight: 600;
}

.bits {
  display: flex;
  justify-content: space-between;
}

.bits span {
  font-size: clamp(10px, 0.8vw, 14px);
}

.changed {
  background: var(--danger-fill);
  color: var(--on-danger);
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 2px var(--gap);
  font-size: 12px;
}

dd {
  text-align: right;
  white-space: pre-wrap;
}
</style>
