<script setup lang="ts">
import type { SpectrumFrame } from '@shared/api/station'
import { WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { computed, ref, shallowRef, watch } from 'vue'
import type { PlotFrame, PlotSpec, Range } from './plot-types'
import PlotPanel from './PlotPanel.vue'
import { binKilohertz, useFrequencyAxis } from './spectrum-axis'
import { WaterfallImage } from './waterfall-image'

/** With `history`, those are the new rows, and `spectrum` only gives the axis. */
const props = defineProps<{ spectrum?: SpectrumFrame | null; history?: SpectrumFrame[] }>()
const zoom = defineModel<Range | undefined>('zoom')

const image = new WaterfallImage()
const frozen = ref(false)
const frame = shallowRef<PlotFrame>()

const axis = useFrequencyAxis(() => props.spectrum)
const spec = computed<PlotSpec>(() => ({
  x: axis.value,
  y: { label: 'Time (s)', range: [-WATERFALL_SECONDS, 0] },
  cursorGroup: 'frequency',
}))

function add(spectrum: SpectrumFrame | null | undefined): void {
  if (!spectrum || frozen.value) return
  const { time, levelsDb } = spectrum
  if (!image.add(time, levelsDb)) return
  const span: Range = [binKilohertz(spectrum, -0.5), binKilohertz(spectrum, levelsDb.length - 0.5)]
  frame.value = {
    paintUnder: (surface) => image.paint(surface, span),
    table: () => ({
      header: [
        'Age (s)',
        ...Array.from(levelsDb, (_, bin) => `at ${binKilohertz(spectrum, bin)} kHz`),
      ],
      rows: image.rows.map((levels, row) => [image.ageSeconds(row), ...levels]),
    }),
  }
}

watch(
  () => props.history ?? [props.spectrum],
  (rows) => rows.forEach(add),
  { immediate: true },
)
</script>

<template>
  <PlotPanel
    v-model:zoom="zoom"
    v-model:frozen="frozen"
    title="Waterfall"
    :spec="spec"
    :frame="frame"
    empty="Choose an input to see its history."
  />
</template>
