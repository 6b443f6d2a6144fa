<script setup lang="ts">
import type { StageLevel } from '@shared/air/front-end-plan'
import { fixed } from '../../components/format'

defineProps<{ stages: StageLevel[] }>()

const BOX = 'M8 6h32v32h-32z'
const MIXER = 'M8 22a16 16 0 1 0 32 0a16 16 0 1 0 -32 0M12.7 10.7l22.6 22.6M35.3 10.7l-22.6 22.6'
const AMPLIFIER = 'M8 6l32 16l-32 16z'
const wave = (y: number) => `M14 ${y}q5 -6 10 0t10 0`
const stroke = (y: number) => `M21 ${y + 3}l6 -6`
const FILTER = `${BOX}${wave(14)}${wave(22)}${wave(30)}${stroke(14)}`

/** The usual circuit symbols, each between x = 8 and 40. */
const SYMBOLS: Record<string, string> = {
  Antenna: 'M12 0l12 13l12 -13M24 0v22h16',
  'Band filter': `${FILTER}${stroke(30)}`,
  Amplifier: AMPLIFIER,
  Mixer: MIXER,
  AGC: `${AMPLIFIER}M10 42l22 -38m-6 3l6 -3l0.5 7`,
  'I/Q mixer': MIXER,
  'Low-pass': `${FILTER}${stroke(22)}`,
  Converters: 'M8 22l10 -14h22v28h-22zM20 29h5v-5h5v-5h5v-4',
}
</script>

<template>
  <ol class="diagram">
    <li v-for="{ name, detail, signalDbm, warning } in stages" :key="name">
      <div class="symbol" :class="{ warning }">
        <svg viewBox="8 -1 32 45" width="32" height="45" aria-hidden="true">
          <path :d="SYMBOLS[name]" />
        </svg>
      </div>
      <b>{{ name }}</b>
      <span class="hint">{{ detail }}</span>
      <span class="level">{{ fixed(signalDbm, 1) }} dBm</span>
      <span v-if="warning" class="warning">{{ warning }}</span>
    </li>
  </ol>
</template>

<style scoped>
.diagram {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  margin: 0;
  padding: 0;
  font-size: 12px;
  list-style: none;
  text-align: center;
  white-space: nowrap;
}

li {
  display: flex;
  flex-direction: column;
}

b {
  font-weight: 600;
}

.hint {
  font-size: 11px;
}

.level {
  color: var(--accent);
}

.symbol {
  display: flex;
  align-items: center;
}

/* The wires between the symbols. */
.symbol::before,
.symbol::after {
  flex: 1;
  border-top: 1.5px solid var(--muted);
  content: '';
}

li:first-child .symbol::before,
li:last-child .symbol::after {
  visibility: hidden;
}

svg {
  overflow: visible;
  fill: none;
  stroke: currentColor;
  stroke-linejoin: round;
  stroke-width: 1.5;
}
</style>
