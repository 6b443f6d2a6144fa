<script setup lang="ts">
import { FileSpreadsheet, ImageDown, Snowflake, ZoomIn, ZoomOut } from '@lucide/vue'
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import IconButton from '../components/IconButton.vue'
import PanelBox from '../components/PanelBox.vue'
import { theme } from '../stores/preferences'
import { originOf, readingOf } from './axis-values'
import { Chart } from './chart'
import { saveCsv, savePng } from './plot-export'
import type { PlotFrame, PlotSpec, Range } from './plot-types'
import { useSignalSource } from './signal-source'

const props = defineProps<{ title: string; spec: PlotSpec; frame?: PlotFrame; empty?: string }>()
const emit = defineEmits<{ pick: [position: { x: number; y: number }] }>()
const zoom = defineModel<Range | undefined>('zoom')
const frozen = defineModel<boolean>('frozen', { default: false })

const area = useTemplateRef<HTMLElement>('area')
const cursor = shallowRef<{ x: number; y: number }>()
const shown = shallowRef(props.frame)
const source = useSignalSource()
let chart: Chart | undefined

const zeroSeconds = () => (source.hasOwnClock ? shown.value?.zeroSeconds : undefined)

// Computed, so that the panel is not rendered again for each frame.
const emptyText = computed(() => (shown.value ? undefined : (source.whyEmpty?.() ?? props.empty)))
const legend = computed(() => ((props.spec.series?.length ?? 0) > 1 ? props.spec.series : []))
const readout = computed(() => {
  if (!cursor.value) return ''
  const { x, y } = props.spec
  const across = readingOf(x, cursor.value.x + originOf(x, zeroSeconds()), zoom.value)
  return y.ticks
    ? across
    : `${across}  ${readingOf(y, cursor.value.y + originOf(y, zeroSeconds()))}`
})

function draw(): void {
  chart?.show(shown.value ?? {}, zoom.value, zeroSeconds())
}

function build(): void {
  chart?.destroy()
  if (!area.value) return
  chart = new Chart(area.value, props.spec, {
    onZoom: (range) => (zoom.value = range),
    onCursor: (position) => (cursor.value = position),
    onPick: (position) => emit('pick', position),
  })
  draw()
}

function zoomIn(): void {
  const [least, most] = zoom.value ?? props.spec.x.range
  const quarter = (most - least) / 4
  zoom.value = [least + quarter, most - quarter]
}

const resizes = new ResizeObserver(() => chart?.resize())
onMounted(() => {
  build()
  if (area.value) resizes.observe(area.value)
})
onBeforeUnmount(() => {
  resizes.disconnect()
  chart?.destroy()
})

watch([() => props.frame, frozen], () => frozen.value || (shown.value = props.frame))
watch([shown, zoom], draw)
// By value, so that a spec computed anew with each frame costs no rebuild.
watch([() => JSON.stringify(props.spec), theme], build, { flush: 'post' })
</script>

<template>
  <PanelBox :title="title" class="plot" flush>
    <template #tools>
      <slot name="tools" />
      <span class="plot-tools">
        <IconButton v-if="zoom" label="Show all" :icon="ZoomOut" @click="zoom = undefined" />
        <IconButton
          label="Zoom in (or turn the wheel over the plot)"
          :icon="ZoomIn"
          @click="zoomIn"
        />
        <IconButton label="Freeze" :icon="Snowflake" :pressed="frozen" @click="frozen = !frozen" />
        <IconButton
          label="Save as PNG"
          :icon="ImageDown"
          @click="chart && savePng(title, spec, chart.canvas)"
        />
        <IconButton
          label="Save as CSV"
          :icon="FileSpreadsheet"
          @click="saveCsv(title, spec, shown ?? {})"
        />
      </span>
    </template>
    <slot />
    <ul v-if="legend?.length" class="legend hint">
      <li v-for="{ label, colour, dash } in legend" :key="label">
        <svg width="16" height="3" aria-hidden="true">
          <path
            d="M0 1.5h16"
            stroke-width="3"
            :stroke-dasharray="dash?.join(' ')"
            :style="{ stroke: colour.startsWith('--') ? `var(${colour})` : colour }"
          />
        </svg>
        {{ label }}
      </li>
    </ul>
    <div class="frame">
      <div ref="area" class="area" role="img" :aria-label="`${title} plot`" />
      <p v-if="emptyText" class="empty hint">{{ emptyText }}</p>
      <span v-if="readout" class="readout digits">{{ readout }}</span>
    </div>
  </PanelBox>
</template>

<style scoped>
.plot-tools {
  display: flex;
}

.frame {
  position: relative;
  flex: 1;
  min-height: 70px;
}

.area {
  position: absolute;
  inset: 0;
  overflow: hidden;
}

.area :deep(.u-select) {
  background: color-mix(in srgb, var(--accent-fill) 22%, transparent);
}

.area :deep(.u-cursor-x) {
  border-color: var(--muted);
}

.empty {
  position: absolute;
  inset: 0 24px 36px 64px;
  display: grid;
  place-content: center;
  text-align: center;
  pointer-events: none;
}

.readout {
  position: absolute;
  top: 12px;
  right: 18px;
  padding: 1px 5px;
  border-radius: 3px;
  background: var(--raised);
  font-size: 11px;
  white-space: pre;
  pointer-events: none;
}

.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  margin: 0;
  padding: 4px 10px 0;
  font-size: 11px;
  list-style: none;
}

.legend svg {
  vertical-align: middle;
}
</style>
