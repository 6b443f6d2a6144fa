<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import { fixed } from '../../components/format'
import { bench, placedCursors, type Cursor, type CursorName } from './bench'

const NAMES: CursorName[] = ['A', 'B']

const armed = defineModel<CursorName | undefined>('armed')

const difference = computed<Cursor | undefined>(() => {
  const { A, B } = bench
  if (!A || !B) return undefined
  const kilohertz = (B.kilohertz ?? NaN) - (A.kilohertz ?? NaN)
  return {
    seconds: B.seconds - A.seconds,
    kilohertz: Number.isNaN(kilohertz) ? undefined : kilohertz,
  }
})

function describe({ seconds, kilohertz }: Cursor): string {
  return `${fixed(seconds, 3)} s${kilohertz === undefined ? '' : `  ${fixed(1000 * kilohertz)} Hz`}`
}

/** It starts at the playhead, which the keyboard can reach. */
function arm(name: CursorName): void {
  const wasArmed = armed.value === name
  if (!wasArmed) bench[name] = { seconds: bench.seconds }
  armed.value = wasArmed ? undefined : name
}

function clear(): void {
  armed.value = bench.A = bench.B = undefined
}
</script>

<template>
  <div class="row cursors">
    <template v-for="name in NAMES" :key="name">
      <button
        :aria-label="`Cursor ${name}`"
        :aria-pressed="armed === name"
        :class="{ primary: armed === name }"
        title="Sets the cursor at the playhead. A click in the overview then moves it."
        @click="arm(name)"
      >
        {{ name }}
      </button>
      <span v-if="bench[name]" class="digits">{{ describe(bench[name]) }}</span>
    </template>
    <b v-if="difference" class="digits" data-testid="cursor-difference"
      >Δ {{ describe(difference) }}</b
    >
    <IconButton v-if="placedCursors.length" label="Remove the cursors" :icon="X" @click="clear" />
    <span v-if="armed" class="hint">Click to move {{ armed }}.</span>
    <span v-else-if="!difference" class="hint"
      >Click to seek, drag to zoom. A and B measure and select.</span
    >
  </div>
</template>

<style scoped>
.cursors {
  flex: none;
  height: 22px;
  margin: 3px 10px -5px;
  overflow: hidden;
  font-size: 11px;
  white-space: pre;
  z-index: 1;
  --control-height: 18px;
}

button {
  padding-block: 0;
}

b {
  margin-left: var(--gap);
}

.hint {
  font-size: 11px;
}
</style>
