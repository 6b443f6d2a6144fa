<script setup lang="ts">
import { computed } from 'vue'
import EmptyState from '../../../components/EmptyState.vue'
import PanelBox from '../../../components/PanelBox.vue'
import { fixed } from '../../../components/format'
import type { CordicSample } from './cordic-plot'

const props = defineProps<{ sample?: CordicSample; empty: string }>()

const unitsPerTurn = computed(() => 2 ** (props.sample?.design.wordBits ?? 0))
const degrees = (angle: number) => fixed((360 * angle) / unitsPerTurn.value, 2)
</script>

<template>
  <PanelBox title="Registers" flush>
    <template v-if="sample" #tools>
      <span class="hint">
        I {{ fixed(sample.i) }}, Q {{ fixed(sample.q) }}, phase {{ degrees(sample.phase) }}°
      </span>
    </template>
    <table v-if="sample">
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
          v-for="(step, index) in sample.steps"
          :key="index"
          :class="{ chosen: index === sample.steps.length - 1 }"
        >
          <td>{{ index === 0 ? '0, folded' : index }}</td>
          <td class="number">{{ fixed(step.x) }}</td>
          <td class="number">{{ fixed(step.y) }}</td>
          <td class="number">{{ degrees(step.angle) }}°</td>
        </tr>
      </tbody>
    </table>
    <EmptyState v-else>{{ empty }}</EmptyState>
  </PanelBox>
</template>

<style scoped>
table {
  table-layout: fixed;
}

td {
  padding-block: 3px;
}
</style>
