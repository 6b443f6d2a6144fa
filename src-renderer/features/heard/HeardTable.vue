<script setup lang="ts">
import type { ReceiverEvent } from '@shared/paging/receiver'
import { computed } from 'vue'
import { clockTime, fixed } from '../../components/format'
import { directory } from '../../stores/address-book'
import { systemViews } from '../../systems'

type Entry = ReceiverEvent & { serial: number; utcMs?: number }

/** With `choosable`, each row is a button, and `chosen` is the serial of the one that is marked. */
const props = defineProps<{ entries: Entry[]; choosable?: boolean; chosen?: number }>()
defineEmits<{ choose: [Entry] }>()

const rows = computed(() =>
  props.entries.map((entry) => ({
    entry,
    time: entry.utcMs === undefined ? `${entry.time.toFixed(2)} s` : clockTime(entry.utcMs),
    name: directory.value.nameOf(entry),
    details: systemViews(entry.system).describe(entry),
  })),
)
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>Time</th>
        <th>Ch.</th>
        <th>Pager</th>
        <th>Details</th>
        <th class="number">SNR, dB</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="{ entry, time, name, details } in rows"
        :key="entry.serial"
        :class="[entry.kind, { choosable, chosen: entry.serial === chosen }]"
        @click="$emit('choose', entry)"
      >
        <td class="hint">
          <button v-if="choosable" class="quiet" :aria-pressed="entry.serial === chosen">
            {{ time }}</button><template v-else>{{ time }}</template>
        </td>
        <td>{{ entry.channel ?? '–' }}</td>
        <td class="digits recipient">{{ entry.recipient }}</td>
        <td class="wide" :class="{ warning: entry.damaged }" :title="details">
          <b v-if="name">{{ name }}</b>{{ details }}
        </td>
        <td class="number">{{ fixed(entry.snrDb, 1) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
b {
  margin-right: var(--gap);
  font-weight: 600;
}

.choosable {
  cursor: pointer;
}

.choosable button {
  min-height: 0;
  padding: 0;
  border: 0;
  font-weight: 400;
}

.call .recipient {
  color: var(--accent);
}
</style>
