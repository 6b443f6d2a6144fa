<script setup lang="ts">
import { ListX, X } from '@lucide/vue'
import type { QueuedPage } from '@shared/api/station'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import PanelBox from '../../components/PanelBox.vue'
import { waitingTime } from '../../components/format'
import { useTopic } from '../../stores/connection'
import { request } from '../../stores/problems'

const queue = useTopic('queue')

function nextText({ waitSeconds }: QueuedPage): string {
  if (waitSeconds === undefined) return 'held'
  return waitSeconds === 0 ? 'now' : waitingTime(waitSeconds)
}
</script>

<template>
  <PanelBox title="Queue" flush>
    <template #tools>
      <span v-if="queue?.length" class="hint">{{ queue.length }} waiting</span>
      <IconButton
        label="Cancel all"
        :icon="ListX"
        :disabled="!queue?.length"
        @click="request('clearQueue')"
      />
    </template>
    <table v-if="queue?.length">
      <thead>
        <tr>
          <th>Ch.</th>
          <th>Pager</th>
          <th class="number">Sent</th>
          <th class="number">Next</th>
          <th><span class="unseen">Cancel</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="entry in queue.entries" :key="entry.ticket">
          <td>{{ entry.channel }}</td>
          <td class="wide" :title="entry.text">
            <span class="digits">{{ entry.recipient }}</span>
            <span class="hint text">{{ entry.text }}</span>
          </td>
          <td class="number">{{ entry.repeats ? `${entry.sent}/${entry.repeats}` : '–' }}</td>
          <td class="number" :class="{ good: entry.waitSeconds === 0 }">{{ nextText(entry) }}</td>
          <td class="action">
            <IconButton
              :label="`Cancel ${entry.recipient}`"
              :icon="X"
              @click="request('cancelPage', { ticket: entry.ticket })"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <EmptyState v-else>Nothing is waiting. Pages stay here until their last repeat.</EmptyState>
    <p v-if="queue?.entries.some((entry) => entry.waitSeconds === undefined)" class="hint held">
      A held page goes out once its channel is transmitting.
    </p>
  </PanelBox>
</template>

<style scoped>
.text {
  margin-left: 6px;
}

.action {
  padding: 0 4px;
}

.held {
  padding: 8px 10px;
}
</style>
