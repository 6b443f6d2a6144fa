<script setup lang="ts">
import { Pane, Splitpanes, type SplitpanesResizedPayload } from 'splitpanes'
import { computed, onMounted, useTemplateRef } from 'vue'
import { usePreference } from '../stores/preferences'
import { paneSizes, withSizes, type Shares } from './pane-sizes'

const LEAST_PERCENT = 8

/**
 * Panes side by side, or `down` the view, with splitters between them. Each entry of `shares`
 * names a slot and gives its part of the space; 0 leaves it out. Sizes are remembered by `name`.
 */
const props = defineProps<{ name: string; shares: Shares; leastPx?: Shares; down?: boolean }>()

const remembered = usePreference(`split:${props.name}`, {})
const panes = computed(() => paneSizes(props.shares, remembered.value))
const root = useTemplateRef<InstanceType<typeof Splitpanes>>('root')

function onResized({ event, panes: resized }: SplitpanesResizedPayload): void {
  const percents = resized.map(({ size }) => size)
  if (event) remembered.value = withSizes(props.shares, remembered.value, percents)
  describeSplitters(percents)
}

/** The library's splitters take the focus, but tell a screen reader neither name nor place. */
function describeSplitters(percents: number[]): void {
  const element: HTMLElement | undefined = root.value?.$el
  element?.querySelectorAll(':scope > [role=separator]').forEach((splitter, index) => {
    splitter.setAttribute('aria-label', `Size of the ${panes.value[index].slot} pane`)
    splitter.setAttribute('aria-valuenow', percents[index].toFixed(0))
    splitter.setAttribute('title', 'Drag to resize, double-click to reset')
  })
}

onMounted(() => describeSplitters(panes.value.map(({ percent }) => percent)))
</script>

<template>
  <Splitpanes
    ref="root"
    :horizontal="down"
    :maximize-panes="false"
    :push-other-panes="false"
    @resized="onResized"
    @splitter-dblclick="remembered = {}"
  >
    <Pane
      v-for="{ slot, percent } in panes"
      :key="slot"
      :size="percent"
      :min-size="Math.min(LEAST_PERCENT, percent)"
      :style="{ [down ? 'minHeight' : 'minWidth']: `${leastPx?.[slot] ?? 0}px` }"
    >
      <slot :name="slot" />
    </Pane>
  </Splitpanes>
</template>
