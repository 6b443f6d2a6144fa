<script setup lang="ts">
import { figuresOf } from '@shared/features/lab/figure'
import { computed } from 'vue'
import PlotPanel from '../../plots/PlotPanel.vue'
import { frameOf, specOf } from './figure-plot'
import { useRuns } from './use-runs'

const { drawn, overlays } = useRuns()
const plots = computed(() =>
  figuresOf(drawn.value, overlays.value).map((figure) => ({
    ...figure,
    spec: specOf(figure),
    frame: frameOf(figure),
  })),
)
</script>

<template>
  <div class="plots" :class="{ several: plots.length > 1 }">
    <PlotPanel
      v-for="({ title, conditions, spec, frame }, index) in plots"
      :key="`${index} ${title} ${spec.x.label}`"
      :title="title"
      :spec="spec"
      :frame="frame"
    >
      <p v-if="conditions" class="hint conditions" :title="conditions">{{ conditions }}</p>
    </PlotPanel>
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-auto-rows: minmax(215px, 1fr);
  gap: var(--gap);
  overflow: auto;
}

.several {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}

.conditions {
  flex: none;
  padding: 4px 10px 0;
  overflow: hidden;
  font-size: 11px;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
