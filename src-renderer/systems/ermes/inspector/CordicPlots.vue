<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { cordicStepsAt, type ErmesInspection } from '@shared/ermes/inspection'
import { computed, ref } from 'vue'
import EmptyState from '../../../components/EmptyState.vue'
import IconButton from '../../../components/IconButton.vue'
import PanelBox from '../../../components/PanelBox.vue'
import { fixed } from '../../../format'
import type { Range } from '../../../plots/plot-types'
import PlotPanel from '../../../plots/PlotPanel.vue'
import { cordicFrame, cordicSpec } from './cordic-plot'
import { whyNoIq } from './empty-texts'
import { FIRST_ZOOM_MS, FREQUENCY_SPEC, loopFrames, sampleMs } from './loop-plots'

const props = defineProps<{ inspection?: ErmesInspection }>()
const emit = defineEmits<{ hold: [] }>()
const zoom = defineModel<Range | undefined>('zoom')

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
    design,
    steps: cordicStepsAt(scope.cordic, sample),
    input: `I ${fixed(input[2 * sample])}, Q ${fixed(input[2 * sample + 1])}`,
    phase: phases[sample],
    degrees: (angle: number) => fixed((360 * angle) / 2 ** design.wordBits, 2),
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
        <span class="digits">{{ fixed(sampleMs(chosen.scope, chosen.sample), 2) }} ms</span>
        <IconButton label="Next sample" :icon="ChevronRight" @click="move(1)" />
      </template>
    </PlotPanel>
    <PlotPanel
      title="CORDIC steps"
      :spec="cordicSpec(chosen?.design)"
      :frame="chosen && cordicFrame(chosen.steps)"
      :empty="whyNoIq(inspection)"
    />
    <PanelBox title="Registers" flush>
      <template v-if="chosen" #tools>
        <span class="hint">{{ chosen.input }}, phase {{ chosen.degrees(chosen.phase) }}°</span>
      </template>
      <table v-if="chosen">
        <thead>
          <tr>
            <th>Step</th>
            <th class="number">x</th>
            <th class="number">y</th>
            <th class="number">Left to turn</th>
          </tr>
        </thead>
        <tbody class="digits">
          <tr
            v-for="(step, index) in chosen.steps"
            :key="index"
            :class="{ chosen: index === chosen.steps.length - 1 }"
          >
            <td>{{ index === 0 ? '0, folded' : index }}</td>
            <td class="number">{{ fixed(step.x) }}</td>
            <td class="number">{{ fixed(step.y) }}</td>
            <td class="number">{{ chosen.degrees(step.angle) }}°</td>
          </tr>
        </tbody>
      </table>
      <EmptyState v-else>{{ whyNoIq(inspection) }}</EmptyState>
    </PanelBox>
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

table {
  table-layout: fixed;
}

td {
  padding-block: 3px;
}
</style>
