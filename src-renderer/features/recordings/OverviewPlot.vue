<script setup lang="ts">
import type { Annotation } from '@shared/api/recording-formats'
import { computed, ref, shallowRef, watch } from 'vue'
import type { PlotFrame, PlotSpec, Range } from '../../plots/plot-types'
import PlotPanel from '../../plots/PlotPanel.vue'
import { frequencyAxis } from '../../plots/spectrum-axis'
import { latestOnly } from '../../stores/latest-only'
import { request } from '../../stores/problems'
import { pages, type OpenState } from './opened-recording'
import { bench, betweenCursors, durationOf, placedCursors, type CursorName } from './bench'
import CursorBar from './CursorBar.vue'
import { OverviewImage } from './overview-image'
import {
  paintCursors,
  paintNotes,
  paintPages,
  paintPlayhead,
  paintSelection,
} from './overview-marks'
import TransportControls from './TransportControls.vue'
import type { Player } from './use-player'

/** Most of a paging signal's audio lies below this. */
const AUDIO_TOP_KHZ = 2.5
const LEAST_ZOOM_SECONDS = 0.01

const props = defineProps<{ info: OpenState['info']; notes: Annotation[]; player: Player }>()
const { format } = props.info
const duration = durationOf(props.info)
const image = shallowRef<OverviewImage>()
/** The cursor that the next click moves, in place of the playhead. */
const armed = ref<CursorName>()

const spec = computed<PlotSpec>(() => {
  const [least, most] = frequencyAxis(format).range
  const whole: Range = [least, format.kind === 'iq' ? most : Math.min(most, AUDIO_TOP_KHZ)]
  return {
    x: { label: 'Time (s)', range: [0, duration] },
    y: {
      label: format.kind === 'iq' ? 'Offset (kHz)' : 'Pitch (kHz)',
      range: bench.frequencyZoom ?? whole,
    },
  }
})

const survey = latestOnly(async () => {
  const [least, most] = spec.value.y.range
  const span = bench.timeZoom ?? [0, duration]
  const overview = await request('surveyRecording', { span, bandHz: [1000 * least, 1000 * most] })
  if (overview) image.value = new OverviewImage(overview)
})
watch([() => bench.timeZoom, () => bench.frequencyZoom], survey, { immediate: true })

const frame = computed<PlotFrame | undefined>(() => {
  const [picture, listed, cursors] = [image.value, pages.value, placedCursors.value]
  const { seconds, chosen } = bench
  const { notes, info } = props
  const selected = betweenCursors.value
  if (!picture) return undefined
  return {
    paintUnder: (surface) => picture.paint(surface),
    paintOver(surface) {
      if (selected) paintSelection(surface, selected)
      paintNotes(surface, notes, info)
      paintPages(surface, listed, chosen)
      paintPlayhead(surface, seconds)
      paintCursors(surface, cursors)
    },
    table: () => picture.table(),
  }
})

function zoomTo(range: Range | undefined): void {
  if (range && range[1] - range[0] < LEAST_ZOOM_SECONDS) return
  bench.timeZoom = range && [Math.max(0, range[0]), Math.min(duration, range[1])]
}

function pick({ x, y }: { x: number; y: number }): void {
  if (armed.value)
    bench[armed.value] = { seconds: Math.max(0, Math.min(x, duration)), kilohertz: y }
  else props.player.seek(x)
  armed.value = undefined
}
</script>

<template>
  <PlotPanel
    title="Overview"
    :spec="spec"
    :frame="frame"
    :zoom="bench.timeZoom"
    empty="Reading…"
    @update:zoom="zoomTo"
    @pick="pick"
  >
    <template #tools><TransportControls :player="player" :duration="duration" /></template>
    <CursorBar v-model:armed="armed" />
  </PlotPanel>
</template>
