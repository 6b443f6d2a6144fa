<script setup lang="ts" generic="Entry extends ReceiverEvent & { serial: number; utcMs?: number }">
import { foldedRows, foldRepeats } from '@shared/features/logbook/repeats'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { computed, useTemplateRef, watch } from 'vue'
import { clockTime, fixed, megahertz } from '../../components/format'
import { useRowsInReach } from '../../components/use-rows-in-reach'
import { directory } from '../../stores/address-book'
import { systems } from '../../stores/station'
import { systemViews } from '../../systems'
import { systemColour } from './system-colour'
import RepeatCount from './RepeatCount.vue'
import { useUnfolded } from './use-unfolded'

/**
 * A scrolling list of `entries`, which come oldest first. With `choosable`, each row is a button.
 * `chosen` and `inView` are serials. `wide` adds columns for a band of several systems.
 */
const props = defineProps<{
  entries: readonly Entry[]
  newestFirst?: boolean
  choosable?: boolean
  wide?: boolean
  chosen?: number
  inView?: number
}>()
defineEmits<{ choose: [Entry]; open: [Entry] }>()

const list = useTemplateRef<HTMLElement>('list')
const { unfolded, toggle } = useUnfolded<number>()

const groups = computed(() => {
  const all = foldRepeats(props.entries, ({ utcMs, time }) => (utcMs ? utcMs / 1000 : time))
  return props.newestFirst ? all.reverse() : all
})
const isUnfolded = ({ serial }: Entry) => unfolded.value.includes(serial)
const allRows = computed(() => foldedRows(groups.value, isUnfolded))

/** A repeat that is folded away is shown by the head of its page. */
function rowOf(serial: number | undefined): number {
  const group = groups.value.find((entries) => entries.some((entry) => entry.serial === serial))
  const shown = group && !isUnfolded(group[0]) ? group[0].serial : serial
  return allRows.value.findLastIndex(({ entry }) => entry.serial === shown)
}
const chosenRow = computed(() => rowOf(props.chosen))
const rowInView = computed(() => rowOf(props.inView))

const { rowCount, restPx } = useRowsInReach(list, () => allRows.value.length)
const rows = computed(() =>
  allRows.value.slice(0, Math.max(rowCount.value, rowInView.value + 1)).map((row) => {
    const { entry } = row
    const { text, remarks } = systemViews(entry.system).describe(entry)
    return {
      ...row,
      key: `${entry.serial} ${row.isMember}`,
      time: entry.utcMs === undefined ? `${entry.time.toFixed(2)} s` : clockTime(entry.utcMs),
      name: directory.value.nameOf(entry),
      text,
      remarks: [entry.damaged && 'damaged', ...remarks].filter(Boolean).join(' · '),
    }
  }),
)
const hasChannels = computed(() => !props.wide && props.entries.some(({ channel }) => channel))
const labelOf = ({ system }: Entry) => systems.value.find(({ name }) => name === system)?.label

watch(
  [() => props.inView, list],
  () =>
    list.value?.querySelectorAll('tbody tr')[rowInView.value]?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <div ref="list" class="list" tabindex="0">
    <slot name="above" />
    <div v-if="rows.length" :style="{ paddingBottom: `${restPx}px` }">
      <table>
        <thead>
          <tr>
            <th>Time</th>
            <th v-if="wide">System</th>
            <th v-if="wide" class="number">MHz</th>
            <th v-if="hasChannels">Ch.</th>
            <th>Pager</th>
            <th>Message</th>
            <th class="number">SNR, dB</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="({ entry, group, isMember, key, time, name, text, remarks }, index) in rows"
            :key="key"
            :class="[entry.kind, { choosable, chosen: index === chosenRow, member: isMember }]"
            @click="$emit('choose', entry)"
            @dblclick="$emit('open', entry)"
          >
            <td class="hint">
              <button v-if="choosable" class="quiet time" :aria-pressed="index === chosenRow">
                {{ time }}</button><template v-else>{{ time }}</template>
            </td>
            <td v-if="wide">
              <i :style="{ background: `var(${systemColour(entry.system)})` }" />{{
                labelOf(entry)
              }}
            </td>
            <td v-if="wide" class="number">
              {{ entry.frequencyHz ? megahertz(entry.frequencyHz, 4) : '–' }}
            </td>
            <td v-if="hasChannels">{{ entry.channel ?? '–' }}</td>
            <td class="digits recipient">{{ entry.recipient }}</td>
            <td class="message" :class="{ warning: entry.damaged }">
              <RepeatCount v-if="group" v-bind="group" @toggle="toggle(entry.serial)" />
              <b v-if="name">{{ name }}</b><span v-if="text" class="text">{{ text }}</span
              >{{ ' ' }}<span class="hint remarks">{{ remarks }}</span>
            </td>
            <td class="number snr">{{ fixed(entry.snrDb, 1) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  overflow: auto;
  scroll-padding-top: 26px;
  contain: strict;
  container-type: inline-size;
}

td {
  vertical-align: baseline;
}

.message {
  width: 100%;
  white-space: normal;
  overflow-wrap: anywhere;
}

.text {
  margin-right: 4px;
  white-space: pre-wrap;
}

.remarks {
  display: inline-block;
}

b {
  margin-right: var(--gap);
  font-weight: 600;
}

i {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 6px;
  border-radius: 2px;
}

.choosable {
  cursor: pointer;
}

button.time {
  min-height: 0;
  padding: 0;
  border: 0;
  font-weight: 400;
}

.call .recipient {
  color: var(--accent);
}

/* Where a column would leave it a few words a line, the message stands below the rest. */
@container (width < 460px) {
  thead {
    position: absolute;
    clip-path: inset(50%);
  }

  table,
  tbody {
    display: block;
  }

  tbody tr {
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    padding: 3px 10px;
    border-bottom: 1px solid var(--line);
  }

  tbody tr td {
    padding: 0;
    border: 0;
  }

  .message {
    order: 1;
  }

  .snr {
    margin-left: auto;
  }

  .snr::before {
    color: var(--muted);
    content: 'SNR ';
  }

  .snr::after {
    color: var(--muted);
    content: ' dB';
  }
}
</style>
