<script setup lang="ts">
import { WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { computed } from 'vue'
import type { PlotFrame, PlotSpec, Range, Table } from './plot-types'
import PlotPanel from './PlotPanel.vue'
import { unitOf } from './axis-values'
import { hertzAt, positionOf, type FrequencyAxis } from './spectrum-axis'
import { WaterfallImage } from './waterfall-image'
import type { WaterfallRow } from './waterfall-rows'

const props = withDefaults(
  defineProps<{
    rows: readonly WaterfallRow[]
    axis: FrequencyAxis
    shownSeconds?: number
    /** From the darkest colour to the lightest. Without it, that suits the signal. */
    spanDb?: number
    pans?: boolean
    paintOver?: PlotFrame['paintOver']
  }>(),
  { shownSeconds: WATERFALL_SECONDS },
)
defineEmits<{ pick: [position: { x: number; y: number }] }>()
const zoom = defineModel<Range | undefined>('zoom')
const frozen = defineModel<boolean>('frozen', { default: false })

const image = new WaterfallImage()

const spec = computed<PlotSpec>(() => ({
  x: props.axis,
  y: { label: 'Time (s)', range: [-props.shownSeconds, 0] },
  cursorGroup: 'frequency',
  pans: props.pans,
}))

const frame = computed<PlotFrame | undefined>(() => {
  const { axis, shownSeconds, spanDb, paintOver } = props
  const newest = props.rows.at(-1)
  if (!newest) return undefined
  const rows = props.rows.filter(({ seconds }) => seconds > newest.seconds - shownSeconds - 1)
  return {
    zeroSeconds: newest.seconds,
    paintUnder(surface) {
      const [least, most] = zoom.value ?? axis.range
      const bandHz: Range = [hertzAt(axis, least), hertzAt(axis, most)]
      image.paint(surface, { rows, shownSeconds, bandHz, spanDb })
    },
    paintOver,
    table: () => tableOf(rows, newest),
  }
})

/** Newest first, as far back as the bins are those of the newest. */
function tableOf(rows: WaterfallRow[], newest: WaterfallRow): Table {
  const { axis } = props
  const { seconds, firstHz, binHz, levelsDb } = newest
  const heading = (bin: number) => `at ${positionOf(axis, firstHz + bin * binHz)} ${unitOf(axis)}`
  return {
    header: ['Age (s)', ...Array.from(levelsDb, (_, bin) => heading(bin))],
    rows: rows
      .filter((row) => row.firstHz === firstHz && row.binHz === binHz)
      .map((row) => [Number((seconds - row.seconds).toFixed(3)), ...row.levelsDb])
      .reverse(),
  }
}
</script>

<template>
  <PlotPanel
    v-model:zoom="zoom"
    v-model:frozen="frozen"
    title="Waterfall"
    :spec="spec"
    :frame="frame"
    @pick="$emit('pick', $event)"
  />
</template>
