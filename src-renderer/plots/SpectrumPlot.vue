<script setup lang="ts">
import type { SpectrumFrame } from '@shared/api/station'
import { computed } from 'vue'
import type { PlotFrame, PlotSpec, Range } from './plot-types'
import PlotPanel from './PlotPanel.vue'
import { binKilohertz, LEVEL_RANGE_DB, useFrequencyAxis } from './spectrum-axis'

const props = defineProps<{ spectrum?: SpectrumFrame | null; paintOver?: PlotFrame['paintOver'] }>()
const zoom = defineModel<Range | undefined>('zoom')

const axis = useFrequencyAxis(() => props.spectrum)
const spec = computed<PlotSpec>(() => ({
  x: axis.value,
  y: { label: 'Level (dBFS)', range: LEVEL_RANGE_DB },
  series: [{ label: 'Level (dBFS)', colour: '--series-1', width: 1, filled: true }],
  cursorGroup: 'frequency',
}))

const frame = computed<PlotFrame | undefined>(() => {
  const { spectrum, paintOver } = props
  if (!spectrum) return undefined
  const frequencies = new Float64Array(spectrum.levelsDb.length).map((_, bin) =>
    binKilohertz(spectrum, bin),
  )
  return { columns: [frequencies, spectrum.levelsDb], paintOver }
})
</script>

<template>
  <PlotPanel v-model:zoom="zoom" title="Spectrum" :spec="spec" :frame="frame" />
</template>
