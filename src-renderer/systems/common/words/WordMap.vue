<script setup lang="ts">
import { CODEBLOCK_WORDS } from '@shared/systems/ermes/constants'
import type { WordRole, WordView } from '@shared/systems/ermes/inspection'
import { computed, useTemplateRef } from 'vue'
import { describeCondition, ROLES } from '../../ermes/inspector/word-roles'

const COLUMNS = 2 * CODEBLOCK_WORDS
const KEY_STEPS: Record<string, number | undefined> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
}
const LEGEND: WordRole[] = [
  'sync',
  'system',
  'address',
  'terminator',
  'header',
  'data',
  'delimiter',
]

const props = defineProps<{ words: WordView[]; chosen: number }>()
const emit = defineEmits<{ choose: [index: number] }>()

const map = useTemplateRef<HTMLElement>('map')
/** The batch ends with a whole codeblock, so this puts two of them in each row. */
const firstColumn = computed(() => COLUMNS - ((props.words.length - 1) % COLUMNS))

const tint = (role: WordRole) => ({ '--role': `var(${ROLES[role].colour})` })

function markOf({ role, lost, fields }: WordView): string {
  if (lost) return '✕'
  return fields.find(([name]) => name === 'Text')?.[1].slice(0, 3) ?? ROLES[role].mark
}

function step(event: KeyboardEvent): void {
  const index = props.chosen + (KEY_STEPS[event.key] ?? NaN)
  if (!props.words[index]) return
  event.preventDefault()
  emit('choose', index)
  map.value?.querySelectorAll('button')[index].focus()
}
</script>

<template>
  <div ref="map" class="map digits" role="group" aria-label="Words of the batch" @keydown="step">
    <button
      v-for="(word, index) in words"
      :key="index"
      type="button"
      :class="{ lost: word.lost, corrected: word.correctedBits > 0 }"
      :style="[tint(word.role), index === 0 ? { gridColumnStart: firstColumn } : {}]"
      :tabindex="index === chosen ? 0 : -1"
      :aria-pressed="index === chosen"
      :aria-label="`Word ${index + 1}: ${ROLES[word.role].name}, ${describeCondition(word)}`"
      @click="emit('choose', index)"
      v-text="markOf(word)"
    />
  </div>
  <ul class="legend hint">
    <li v-for="role in LEGEND" :key="role"><i :style="tint(role)" />{{ ROLES[role].name }}</li>
    <li><i class="corrected" :style="tint('delimiter')" />Corrected</li>
    <li><i class="lost" />Lost</li>
  </ul>
</template>

<style scoped>
.map {
  display: grid;
  flex: 1;
  grid-auto-rows: minmax(12px, 1fr);
  grid-template-columns: repeat(18, minmax(0, 1fr));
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
