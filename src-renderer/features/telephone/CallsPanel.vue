<script setup lang="ts">
import { describeCall, type CallState } from '@shared/features/telephone/call-state'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { clockTime } from '../../components/format'
import { useTopic } from '../../stores/connection'

const calls = useTopic('calls')

function resultOf(state: CallState): string {
  const { outcome, recipient, channel, text, problem, detour } = state
  if (outcome === 'paged') {
    return `Paged ${recipient} on ${channel}${text ? `: ${text}` : ''}${detour ? ` (${detour})` : ''}`
  }
  if (outcome === 'abandoned') return 'Ended without a page'
  if (outcome === 'out-of-order') return problem ? `Out of order: ${problem}` : 'Out of order'
  return describeCall({ ...state, phase: outcome ?? state.phase })
}
</script>

<template>
  <PanelBox title="Calls" flush>
    <table v-if="calls?.length">
      <thead>
        <tr>
          <th>Time</th>
          <th>From</th>
          <th>Dialled</th>
          <th>Result</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ serial, utcMs, callerAddress, state } in calls"
          :key="serial"
          :class="{ chosen: state.phase !== 'ended' }"
        >
          <td>{{ clockTime(utcMs) }}</td>
          <td>{{ callerAddress ?? 'Dial pad' }}</td>
          <td class="digits dialled" :title="state.number">{{ state.number || '–' }}</td>
          <td class="wide" :class="{ good: state.outcome === 'paged' }" :title="resultOf(state)">
            {{ resultOf(state) }}
          </td>
        </tr>
      </tbody>
    </table>
    <EmptyState v-else>Calls from the dial pad and by SIP appear here.</EmptyState>
  </PanelBox>
</template>

<style scoped>
.dialled {
  max-width: 130px;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
