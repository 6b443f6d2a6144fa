<script setup lang="ts">
import { besidesPages, isSamePage } from '@shared/features/recordings/page-list'
import { computed, watch } from 'vue'
import type { Surface } from '../../plots/plot-types'
import SpectrumPlot from '../../plots/SpectrumPlot.vue'
import WaterfallPlot from '../../plots/WaterfallPlot.vue'
import { systemViews } from '../../systems'
import { pages, type OpenState } from './opened-recording'
import { bench, durationOf, placedCursors } from './bench'
import { paintFrequencyCursors } from './overview-marks'
import OverviewPlot from './OverviewPlot.vue'
import PagesPanel from './PagesPanel.vue'
import { usePlayer } from './use-player'

/** With no page to go to, this far in the plots have something to show. */
const FIRST_LOOK_SECONDS = 4

const props = defineProps<{ state: OpenState }>()
const player = usePlayer(props.state.info)
const { view } = player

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

// Until the user moves, the plots go to the first page. A chosen one outlasts a new decoding.
watch(
  [pages, () => props.state.decodedShare === undefined],
  ([listed, isDecoded]) => {
    const { seconds, chosen } = bench
    if (chosen) {
      const alike = listed.filter((page) => isSamePage(page, chosen))
      bench.chosen = alike.find(({ serial }) => serial === chosen.serial) ?? alike[0] ?? chosen
    } else if (seconds === 0 && !player.isPlaying.value) {
      if (listed.length > 0) player.choose(listed[0])
      else if (isDecoded) player.seek(Math.min(FIRST_LOOK_SECONDS, durationOf(props.state.info)))
    }
  },
  { immediate: true },
)
</script>

<template>
  <div class="recording">
    <div class="stack">
      <PagesPanel :state="state" :notes="notes" :player="player" class="pages" />
      <SpectrumPlot
        v-model:zoom="bench.frequencyZoom"
        :spectrum="view?.spectrum"
        :paint-over="paintCursors"
        class="grow"
      />
      <WaterfallPlot
        v-model:zoom="bench.frequencyZoom"
        :spectrum="view?.spectrum"
        :history="view?.history"
        class="grow"
      />
    </div>
    <div class="stack">
      <OverviewPlot :info="state.info" :notes="notes" :player="player" class="overview" />
      <component
        :is="systemViews(view.system).inspector"
        v-if="view"
        :inspection="inspection"
        hide-settings
        class="grow"
      />
    </div>
  </div>
</template>

<style scoped>
.recording {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(360px, 1fr) minmax(0, 2fr);
  gap: var(--gap);
}

.pages {
  flex: 1.5 1 0;
}

.overview {
  flex: 0 0 max(176px, 28%);
}
</style>
