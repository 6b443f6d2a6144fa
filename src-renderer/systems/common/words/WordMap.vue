<script setup lang="ts">
import type { WordView } from '@shared/paging/batch-view'
import { computed, useTemplateRef } from 'vue'
import { describeCondition, type BatchLayout } from './batch-layout'

const props = defineProps<{ layout: BatchLayout; words: WordView[]; chosen: number }>()
const emit = defineEmits<{ choose: [index: number] }>()

const map = useTemplateRef<HTMLElement>('map')
/** Where the first word goes, so that the last row is full. Alone in its row, it takes all of it. */
const firstCell = computed(() => {
  const { columns } = props.layout
  const followers = (props.words.length - 1) % columns
  return { gridColumn: followers === 0 ? '1 / -1' : columns - followers }
})

const tint = (role: string) => ({ '--role': `var(${props.layout.roles[role].colour})` })

function markOf(word: WordView): string {
  return word.lost ? '✕' : (props.layout.markOf(word) ?? props.layout.roles[word.role].mark)
}

function step(event: KeyboardEvent): void {
  const { columns } = props.layout
  const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }
  const index = props.chosen + (new Map(Object.entries(steps)).get(event.key) ?? NaN)
  if (!props.words[index]) return
  event.preventDefault()
  emit('choose', index)
  map.value?.querySelectorAll('button')[index].focus()
}
</script>

<template>
  <div
    ref="map"
    class="map digits"
    role="group"
    :aria-label="`Words of the ${layout.noun.toLowerCase()}`"
    @keydown="step"
  >
    <button
      v-for="(word, index) in words"
      :key="index"
      type="button"
      :class="{ lost: word.lost, corrected: word.correctedBits > 0 }"
      :style="[tint(word.role), index === 0 ? firstCell : {}]"
      :tabindex="index === chosen ? 0 : -1"
      :aria-pressed="index === chosen"
      :aria-label="`Word ${index + 1}: ${layout.roles[word.role].name}, ${describeCondition(word)}`"
      @click="emit('choose', index)"
      v-text="markOf(word)"
    />
  </div>
  <ul class="legend hint">
    <li v-for="role in layout.legend" :key="role">
      <i :style="tint(role)" />{{ layout.roles[role].name }}
    </li>
    <li><i class="corrected" style="--role: var(--line)" />Corrected</li>
    <li><i class="lost" />Lost</li>
  </ul>
</template>

<style scoped>
.map {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(12px, 1fr);
  grid-template-columns: repeat(v-bind('layout.columns'), minmax(0, 1fr));
  gap: 2px;
}

button,
i {
  --tint: color-mix(in srgb, var(--role) 38%, var(--panel));
  border: 1px solid color-mix(in srgb, var(--role) 70%, var(--line));
  border-radius: 2px;
  background: var(--tint);
}

button {
  min-height: 0;
  padding: 0;
  overflow: hidden;
  font-size: clamp(9px, 0.8vw, 14px);
  line-height: 1;
  white-space: pre;
}

button[aria-pressed='true'] {
  outline: 2px solid var(--text);
  outline-offset: 0;
}

.corrected {
  background: linear-gradient(225deg, var(--danger) 6px, var(--tint) 0);
}

.lost {
  border-color: var(--danger-fill);
  background: var(--danger-fill);
  color: var(--on-danger);
}

.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 10px;
  margin: 0;
  padding: 0;
  font-size: 11px;
  list-style: none;
}

i {
  display: inline-block;
  width: 11px;
  height: 11px;
  margin-right: 4px;
  vertical-align: -1px;
}

@container (height < 480px) {
  .legend {
    display: none;
  }
}
</style>
