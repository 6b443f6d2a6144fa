<script setup lang="ts">
import type { Link } from '@shared/systems/eurosignal/rom/model'
import type { RomDrawing } from '@shared/systems/eurosignal/rom/shapes'
import { computed, ref, useTemplateRef } from 'vue'

const props = defineProps<{ drawing: RomDrawing }>()
defineEmits<{ toggle: [Link] }>()

const crossings = computed(() =>
  [...props.drawing.crossings].sort((a, b) => a.y - b.y || a.x - b.x),
)

// One stop for the Tab key; the arrow keys move inside.
const group = useTemplateRef<SVGGElement>('group')
const focused = ref(0)
const tabStop = computed(() => Math.min(focused.value, crossings.value.length - 1))

function move(event: KeyboardEvent): void {
  const perRow = crossings.value.filter(({ y }) => y === crossings.value[0].y).length
  const steps: Record<string, number> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -perRow,
    ArrowDown: perRow,
  }
  if (!(event.key in steps)) return
  event.preventDefault()
  const target = group.value?.children[tabStop.value + steps[event.key]]
  if (target instanceof SVGElement) target.focus()
}
</script>

<template>
  <svg :viewBox="`0 0 ${drawing.width} ${drawing.height}`" role="group" aria-label="Matrix">
    <g aria-hidden="true">
      <template v-for="(shape, index) in drawing.shapes" :key="index">
        <path v-if="shape.kind === 'path'" :d="shape.d" :data-role="shape.role" />
        <text v-else :x="shape.x" :y="shape.y" :text-anchor="shape.anchor" :data-role="shape.role">
          {{ shape.text }}
        </text>
      </template>
    </g>
    <g ref="group" @keydown="move">
      <rect
        v-for="({ link, fitted, description, ...frame }, index) in crossings"
        :key="link"
        v-bind="{ x: frame.x, y: frame.y, width: frame.width, height: frame.height }"
        rx="5"
        role="checkbox"
        :aria-checked="fitted"
        :aria-label="description"
        :tabindex="index === tabStop ? 0 : -1"
        @focus="focused = index"
        @click="$emit('toggle', link)"
        @keydown.space.prevent="$emit('toggle', link)"
      >
        <title>{{ description }}</title>
      </rect>
    </g>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  fill: none;
  stroke-linecap: round;
  user-select: none;
}

rect {
  fill: transparent;
  outline: none;
  cursor: pointer;
}

rect:hover {
  fill: color-mix(in srgb, var(--accent-fill) 20%, transparent);
}

rect:focus-visible {
  stroke: var(--accent);
  stroke-width: 2.5;
}

text {
  fill: var(--text);
  font-size: 13px;
}

[data-role='body'] {
  fill: var(--raised);
  stroke: var(--line-strong);
}

[data-role='pin'] {
  fill: var(--well);
  stroke: var(--muted);
}

[data-role='pin-used'],
[data-role='part'] {
  fill: var(--text);
}

[data-role='lead'] {
  stroke: var(--text);
  stroke-width: 2;
}

[data-role='anode'] {
  stroke: var(--series-6);
}

[data-role='cathode'] {
  stroke: var(--series-1);
}

[data-role='track'] {
  stroke: #b97a45;
  stroke-width: 7;
}

[data-role='place'] {
  fill: color-mix(in srgb, var(--series-1) 14%, var(--panel));
  stroke: var(--line-strong);
}

[data-role='place-own'] {
  fill: var(--well);
  stroke: var(--line);
}

[data-role='place-doubtful'] {
  fill: color-mix(in srgb, var(--warning) 9%, var(--panel));
  stroke: var(--warning);
  stroke-dasharray: 4 3;
}

[data-role='vacancy'] {
  fill: var(--line-strong);
}

[data-role='heading'],
[data-role='hint'] {
  fill: var(--muted);
}

[data-role='hint'] {
  font-size: 11px;
}

[data-role='value'],
[data-role$='-label'] {
  font-size: 14px;
  font-weight: 700;
}

[data-role='value'] {
  fill: var(--accent);
}

[data-role='anode-label'] {
  fill: var(--series-6);
}

[data-role='cathode-label'] {
  fill: var(--series-1);
}
</style>
