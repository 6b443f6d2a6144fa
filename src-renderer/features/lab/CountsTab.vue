<script setup lang="ts">
import { labelOf } from '@shared/features/lab/parameters'
import { resultsOfPlot } from '@shared/features/lab/run'
import { describeTally, tallyHeader } from '@shared/features/lab/run-table'
import { linearLabel } from '@shared/charts/tick-labels'
import { computed } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { useRuns } from './use-runs'

const { shown } = useRuns()
const tables = computed(() => {
  const run = shown.value
  return run?.experiment.plots.map(({ title, sweep, setup, measure }, index) => ({
    header: [title, labelOf(sweep, setup, measure), ...tallyHeader(measure)],
    rows: resultsOfPlot(run, index).flatMap(({ curve, points }) =>
      points.map(({ value, tally }) => [
        curve.label,
        linearLabel(value),
        ...describeTally(tally, measure),
      ]),
    ),
  }))
})
</script>

<template>
  <PanelBox title="Counts" flush>
    <EmptyState v-if="!tables">Run an experiment, and every point is listed here.</EmptyState>
    <table v-for="({ header, rows }, plot) in tables" :key="plot">
      <thead>
        <tr>
          <th v-for="(cell, column) in header" :key="column" :class="{ number: column > 0 }">
            {{ cell }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, row) in rows" :key="row">
          <td v-for="(cell, column) in cells" :key="column" :class="{ number: column > 0 }">
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </table>
  </PanelBox>
</template>

<style scoped>
table + table {
  margin-top: 16px;
}
</style>
