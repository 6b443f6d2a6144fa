<script setup lang="ts">
import type { SpectrumFrame } from '@shared/api/station'
import { TraceMemory } from '@shared/features/listen/trace-memory'
import { computed, shallowRef, watch } from 'vue'
import type { PlotFrame, PlotSpec } from '../../plots/plot-types'
import PlotPanel from '../../plots/PlotPanel.vue'
import { hertzAt, positionOf, type FrequencyAxis } from '../../plots/spectrum-axis'
import { baseHz, noiseDbOf, strongestDb } from '../../plots/waterfall-rows'
import { averagingSeconds, holdsPeaks, zoom } from './listen-state'

/** Each shows the strongest of its bins, so that no narrow line is lost. */
const MOST_COLUMNS = 700
const BELOW_NOISE_DB = 15
const FLOOR_STEP_DB = 10
/** Room for the labels, also above a signal at full scale. */
const TOP_DB = 5

const props = defineProps<{
  spectrum?: SpectrumFrame | null
  axis: FrequencyAxis
  paintMarks: PlotFrame['paintOver']
}>()
defineEmits<{ pick: [position: { x: number; y: number }] }>()

const memory = new TraceMemory()
const frame = shallowRef<PlotFrame>()

const floorDb = computed<number>((before) => {
  if (!props.spectrum) return before ?? -100
  const wantedDb = Math.min(-40, noiseDbOf(props.spectrum.levelsDb) - BELOW_NOISE_DB)
  if (before !== undefined && Math.abs(wantedDb - before) < FLOOR_STEP_DB) return before
  return FLOOR_STEP_DB * Math.round(wantedDb / FLOOR_STEP_DB)
})
const spec = computed<PlotSpec>(() => ({
  x: props.axis,
  y: { label: 'Level (dBFS)', range: [floorDb.value, TOP_DB] },
  series: [
    ...(holdsPeaks.value ? [{ label: 'Peak (dBFS)', colour: '--series-6', width: 1 }] : []),
    { label: 'Level (dBFS)', colour: '--series-1', width: 1, filled: true },
  ],
  cursorGroup: 'frequency',
  pans: true,
}))

/** With its frequencies as they are on the air. */
const onAir = (spectrum: SpectrumFrame) => ({
  ...spectrum,
  firstHz: baseHz(spectrum.format) + spectrum.firstHz,
})

function frameOf(spectrum: SpectrumFrame): PlotFrame {
  const { axis } = props
  const { firstHz, binHz, levelsDb } = onAir(spectrum)
  const [fromBin, toBin] = (zoom.value ?? axis.range).map(
    (x) => (hertzAt(axis, x) - firstHz) / binHz,
  )
  const first = Math.max(0, Math.floor(fromBin))
  const binCount = Math.max(0, Math.min(levelsDb.length, Math.ceil(toBin) + 1) - first)
  const stride = Math.max(1, Math.ceil(binCount / MOST_COLUMNS))
  const lowerHz = new Float64Array(Math.floor(binCount / stride)).map(
    (_, column) => firstHz + (first + column * stride) * binHz,
  )
  const reduced = (levels: Float32Array) => {
    const trace = { firstHz, binHz, levelsDb: levels }
    return lowerHz.map((hertz) => strongestDb(trace, hertz, hertz + stride * binHz))
  }
  const places = lowerHz.map((hertz) => positionOf(axis, hertz + ((stride - 1) * binHz) / 2))
  const traces = holdsPeaks.value ? [memory.peakDb, memory.meanDb] : [memory.meanDb]
  return { columns: [places, ...traces.map(reduced)], paintOver: props.paintMarks }
}

watch(holdsPeaks, () => memory.forgetPeaks())
watch(
  [() => props.spectrum, () => props.paintMarks, zoom, holdsPeaks],
  ([spectrum]) => {
    if (spectrum) memory.add(onAir(spectrum), spectrum.time, averagingSeconds.value)
    frame.value = spectrum ? frameOf(spectrum) : undefined
  },
  { immediate: true },
)
</script>

<template>
  <PlotPanel
    v-model:zoom="zoom"
    title="Spectrum"
    :spec="spec"
    :frame="frame"
    @pick="$emit('pick', $event)"
  >
    <template #tools><slot /></template>
  </PlotPanel>
</template>
