<script setup lang="ts">
import type { HeardEntry } from '@shared/api/station'
import { computed, ref, watch } from 'vue'
import { useLiveWaterfall } from '../../plots/live-waterfall'
import type { Surface } from '../../plots/plot-types'
import { positionOf, type FrequencyAxis } from '../../plots/spectrum-axis'
import { rowSecondsOf } from '../../plots/waterfall-rows'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { systems } from '../../stores/station'
import { chosen } from '../recordings/chosen-page'
import { paintPageBoxes, type PageBox } from './band-marks'
import { contrastDb, zoom } from './listen-state'

const SHOWN_SECONDS = 20
const MOST_MARKS = 150
/** A click this near a short page still means it. */
const CLICK_REACH_SECONDS = 0.3

const props = defineProps<{ axis: FrequencyAxis; messages: readonly HeardEntry[] }>()
const emit = defineEmits<{ pick: [position: { x: number; y: number }] }>()

const rows = useLiveWaterfall()
const frozen = ref(false)
/** Not reactive, so that a page is placed once and not with each row. */
let latestRows = rows.value
watch(rows, (now) => (latestRows = now), { flush: 'sync' })

/** The start and the end of the latest pages on the rows' clock, by serial. */
const spans = computed<Map<number, [HeardEntry, number, number]>>((before) => {
  const latest = props.messages.slice(-MOST_MARKS).filter(({ kind }) => kind === 'page')
  const place = (page: HeardEntry): [HeardEntry, number, number] => {
    const { time, utcMs, duration } = page
    const secondsAt = (later: number) =>
      rowSecondsOf(latestRows, time + later, utcMs + 1000 * later)
    return [page, secondsAt(0), secondsAt(duration)]
  }
  return new Map(latest.map((page) => [page.serial, before?.get(page.serial) ?? place(page)]))
})
const boxes = computed<PageBox[]>((before) => {
  if (frozen.value && before) return before
  const now = rows.value.at(-1)?.seconds ?? 0
  return [...spans.value.values()]
    .filter(([, , end]) => now - end < SHOWN_SECONDS)
    .map(([page, start, end]) => ({ page, across: placeOf(page), down: [start - now, end - now] }))
})
const paintBoxes = computed(() => {
  const [shown, serial] = [boxes.value, chosen.value?.serial]
  return (surface: Surface) => paintPageBoxes(surface, shown, serial)
})

/** In audio, or without a known frequency, a page lies across the lower half of the axis. */
function placeOf({ system, frequencyHz }: HeardEntry): [number, number] {
  const { axis } = props
  if (!axis.isOnAir || frequencyHz === undefined) return [axis.range[0], axis.range[1] / 2]
  const halfHz =
    (systems.value.find(({ name }) => name === system)?.modulation.bandwidthHz ?? 0) / 2
  return [positionOf(axis, frequencyHz - halfHz), positionOf(axis, frequencyHz + halfHz)]
}

function pick(position: { x: number; y: number }): void {
  const { x, y } = position
  const hit = boxes.value.find(
    ({ across: [left, right], down: [start, end] }) =>
      x >= left && x <= right && y >= start - CLICK_REACH_SECONDS && y <= end + CLICK_REACH_SECONDS,
  )
  if (hit) chosen.value = hit.page
  else emit('pick', position)
}
</script>

<template>
  <WaterfallPlot
    v-model:zoom="zoom"
    v-model:frozen="frozen"
    :rows="rows"
    :axis="axis"
    :shown-seconds="SHOWN_SECONDS"
    :span-db="contrastDb"
    :paint-over="paintBoxes"
    pans
    @pick="pick"
  />
</template>
