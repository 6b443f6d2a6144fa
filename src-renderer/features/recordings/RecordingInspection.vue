<script setup lang="ts">
import { WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { besidesPages, isSamePage } from '@shared/features/recordings/page-list'
import { computed, watch } from 'vue'
import SplitView from '../../components/SplitView.vue'
import type { Surface } from '../../plots/plot-types'
import { provideSignalSource } from '../../plots/signal-source'
import { frequencyAxis, toneRangeKhz } from '../../plots/spectrum-axis'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { systemViews } from '../../systems'
import { foundSystems, pages, wantedPage, type OpenState } from './opened-recording'
import { bench, durationOf, placedCursors } from './bench'
import { paintFrequencyCursors, paintPlayline } from './overview-marks'
import OverviewPlot from './OverviewPlot.vue'
import PagesPanel from './PagesPanel.vue'
import { usePlayer } from './use-player'

/** With no page to go to, this far in the plots have something to show. */
const FIRST_LOOK_SECONDS = 4

const props = defineProps<{ state: OpenState }>()
const player = usePlayer(props.state.info)
const { view, rows } = player
const { format } = props.state.info
const axis = frequencyAxis(format)
const duration = durationOf(props.state.info)
provideSignalSource({ hasOwnClock: true })

const notes = computed(() => {
  const { notes: own, info } = props.state
  return [...own, ...besidesPages(info.annotations, pages.value, info.format.rateHz)]
})
const inspection = computed(() => {
  if (!view.value) return undefined
  const { system, inspection: now, hindsight } = view.value
  return now && hindsight ? systemViews(system).withHindsight(now, hindsight) : now
})
const paintCursors = computed(() => {
  const cursors = placedCursors.value
  return (surface: Surface) => paintFrequencyCursors(surface, cursors)
})

const paintNow = computed(() => {
  const seconds = bench.seconds - (rows.value.at(-1)?.seconds ?? 0)
  return (surface: Surface) => paintPlayline(surface, seconds)
})

/** To the page that the recording was opened for, or else to its first. */
function takeFirstLook(isDecoded: boolean): void {
  const wanted = wantedPage.value?.path === props.state.path ? wantedPage.value : undefined
  const page = pages.value.find((each) => !wanted || isSamePage(each, wanted))
  if (page) player.choose(page)
  else if (isDecoded) player.seek(wanted?.time ?? Math.min(FIRST_LOOK_SECONDS, duration))
  if (format.kind === 'audio' && foundSystems.value.length === 1) {
    bench.frequencyZoom ??= toneRangeKhz(foundSystems.value[0].modulation)
  }
}

// Until the user moves, the plots go to the first page. A chosen one outlasts a new decoding.
watch(
  [pages, () => props.state.decodedShare === undefined],
  ([listed, isDecoded]) => {
    const { seconds, chosen } = bench
    if (chosen) {
      const alike = listed.filter((page) => isSamePage(page, chosen))
      bench.chosen = alike.find(({ serial }) => serial === chosen.serial) ?? alike[0] ?? chosen
    } else if (seconds === 0 && !player.isPlaying.value) {
      takeFirstLook(isDecoded)
    }
  },
  { immediate: true },
)
</script>

<template>
  <SplitView name="recording" :shares="{ signal: 38, receiver: 62 }" :least-px="{ signal: 340 }">
    <template #signal>
      <SplitView name="recording-signal" down :shares="{ pages: 38, spectrum: 28, waterfall: 34 }">
        <template #pages><PagesPanel :state="state" :notes="notes" :player="player" /></template>
        <template #spectrum>
          <SpectrumPlot
            v-model:zoom="bench.frequencyZoom"
            :spectrum="view?.spectrum"
            :paint-over="paintCursors"
          />
        </template>
        <template #waterfall>
          <WaterfallPlot
            v-model:zoom="bench.frequencyZoom"
            :rows="rows"
            :axis="axis"
            :shown-seconds="Math.min(WATERFALL_SECONDS, duration)"
            :paint-over="paintNow"
          />
        </template>
      </SplitView>
    </template>
    <template #receiver>
      <SplitView
        name="recording-receiver"
        down
        :shares="{ overview: 28, inspector: 72 }"
        :least-px="{ overview: 176 }"
      >
        <template #overview
          ><OverviewPlot :info="state.info" :notes="notes" :player="player"
        /></template>
        <template #inspector>
          <component
            :is="systemViews(view.system).inspector"
            v-if="view"
            :inspection="inspection"
            hide-settings
          />
        </template>
      </SplitView>
    </template>
  </SplitView>
</template>
