<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { cordicStepsAt } from '@shared/modem/fsk/scope'
import type { FskInspection } from '@shared/paging/fsk/inspection'
import { computed, ref } from 'vue'
import IconButton from '../../../components/IconButton.vue'
import { fixed } from '../../../components/format'
import type { Range } from '../../../plots/plot-types'
import PlotPanel from '../../../plots/PlotPanel.vue'
import { useSignalSource } from '../../../plots/signal-source'
import { cordicFrame, cordicSpec } from './cordic-plot'
import CordicRegisters from './CordicRegisters.vue'
import { whyNoIq } from '../empty-texts'
import { FIRST_ZOOM_MS, FREQUENCY_SPEC, loopFrames, sampleMs } from './loop-plots'

const props = defineProps<{ inspection?: FskInspection }>()
const emit = defineEmits<{ hold: [] }>()
const zoom = defineModel<Range | undefined>('zoom')

const { hasOwnClock } = useSignalSource()
const chosenMs = ref((FIRST_ZOOM_MS[0] + FIRST_ZOOM_MS[1]) / 2)

const chosen = computed(() => {
  const scope = props.inspection?.scope
  if (!scope?.cordic) return undefined
  const { design, input, phases } = scope.cordic
  const nearest = Math.round(chosenMs.value / sampleMs(scope, 1))
  const sample = Math.min(Math.max(nearest, 0), phases.length - 1)
  return {
    scope,
    sample,
    timeMs: sampleMs(scope, sample) + (hasOwnClock ? 1000 * scope.startSeconds : 0),
    design,
    steps: cordicStepsAt(scope.cordic, sample),
    i: input[2 * sample],
    q: input[2 * sample + 1],
    phase: phases[sample],
  }
})

function choose(timeMs: number): void {
  chosenMs.value = timeMs
  emit('hold')
}

function move(samples: number): void {
  if (chosen.value) choose(sampleMs(chosen.value.scope, chosen.value.sample + samples))
}
</script>

<template>
  <div class="plots">
    <PlotPanel
      v-model:zoom="zoom"
      title="Click a sample"
      :spec="FREQUENCY_SPEC"
      :frame="chosen && loopFrames(chosen.scope, chosen.sample)?.frequency"
      :empty="whyNoIq(inspection)"
      class="picker"
      @pick="choose($event.x)"
    >
      <template v-if="chosen" #tools>
        <IconButton label="Previous sample" :icon="ChevronLeft" @click="move(-1)" />
        <span class="digits">{{ fixed(chosen.timeMs, 2) }} ms</span>
        <IconButton label="Next sample" :icon="ChevronRight" @click="move(1)" />
      </template>
    </PlotPanel>
    <PlotPanel
      title="CORDIC steps"
      :spec="cordicSpec(chosen?.design)"
      :frame="chosen && cordicFrame(chosen.steps)"
      :empty="whyNoIq(inspection)"
    />
    <CordicRegisters :sample="chosen" :empty="whyNoIq(inspection)" />
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr) minmax(0, 1fr);
  gap: var(--gap);
}

.picker {
  grid-column: 1 / -1;
}
</style>
