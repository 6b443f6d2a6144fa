<script setup lang="ts">
import { ArrowDownLeft, ArrowUpRight, BookPlus } from '@lucide/vue'
import type { LogLines } from '@shared/api/logbook'
import type { NamedEntry } from '@shared/features/logbook/entry'
import { localDateTime } from '@shared/features/logbook/local-dates'
import { computed, useTemplateRef, watch } from 'vue'
import IconButton from '../../components/IconButton.vue'
import { fixed } from '../../components/format'
import RepeatCount from '../heard/RepeatCount.vue'

const ROW_PX = 26

/** Only the excerpt's rows exist; empty space stands for the others. */
const props = defineProps<{ excerpt: LogLines }>()
const emit = defineEmits<{
  scrolled: [firstRow: number]
  name: [NamedEntry]
  toggle: [NamedEntry]
}>()
const scroller = useTemplateRef<HTMLElement>('scroller')

const layout = computed(() => ({
  height: `${(props.excerpt.lineCount + 1) * ROW_PX}px`,
  paddingTop: `${Math.min(props.excerpt.start, props.excerpt.lineCount) * ROW_PX}px`,
}))

function onScroll(): void {
  emit('scrolled', Math.floor((scroller.value?.scrollTop ?? 0) / ROW_PX))
}

// New entries come in at the top, and must not push away what is being read.
watch(
  () => props.excerpt,
  (now, before) => {
    if (!scroller.value?.scrollTop || now.matching === before.matching) return
    scroller.value.scrollTop += (now.lineCount - before.lineCount) * ROW_PX
  },
  { flush: 'post' },
)

function remarks({ kind, damaged, simulated, textWithheld }: NamedEntry): string {
  const words = [
    textWithheld && 'text not kept',
    kind === 'call' && 'call',
    damaged && 'damaged',
    simulated && 'simulated',
  ]
  return words.filter(Boolean).join(', ')
}

defineExpose({ scrollToTop: () => scroller.value?.scrollTo(0, 0) })
</script>

<template>
  <div ref="scroller" class="scroller grow" tabindex="0" @scroll="onScroll">
    <div :style="layout">
      <table :aria-rowcount="excerpt.lineCount + 1">
        <thead>
          <tr>
            <th class="time">Time</th>
            <th class="repeats"><span class="unseen">Repeats</span></th>
            <th class="direction">Direction</th>
            <th class="channel">Ch.</th>
            <th class="id">Pager</th>
            <th class="name">Name</th>
            <th>Text</th>
            <th class="number snr">SNR, dB</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="({ entry, group, isMember }, index) in excerpt.lines"
            :key="excerpt.lineCount - excerpt.start - index"
            :class="{ member: isMember }"
            :aria-rowindex="excerpt.start + index + 2"
          >
            <td class="hint">{{ localDateTime(entry.utcMs) }}</td>
            <td><RepeatCount v-if="group" v-bind="group" @toggle="emit('toggle', entry)" /></td>
            <td :class="entry.direction" :title="entry.device">
              <component
                :is="entry.direction === 'sent' ? ArrowUpRight : ArrowDownLeft"
                :size="13"
              />
              {{ entry.direction }}
            </td>
            <td>{{ entry.channel ?? '–' }}</td>
            <td class="digits" :title="entry.recipient">{{ entry.recipient }}</td>
            <td v-if="entry.name" :title="entry.name">{{ entry.name }}</td>
            <td v-else>
              <IconButton
                class="add"
                :label="`Add ${entry.recipient} to the address book`"
                :icon="BookPlus"
                @click="emit('name', entry)"
              />
            </td>
            <td :title="entry.text">
              <span :class="{ warning: entry.damaged }">{{ entry.text }}</span>
              <span class="hint remarks">{{ remarks(entry) }}</span>
            </td>
            <td class="number">
              {{ typeof entry.snrDb === 'number' ? fixed(entry.snrDb, 1) : '' }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto;
  overflow-anchor: none;
}

table {
  table-layout: fixed;
}

th {
  z-index: 1;
}

th,
td {
  height: v-bind('`${ROW_PX}px`');
  padding-block: 0;
  overflow: hidden;
  text-overflow: ellipsis;
}

td > * {
  vertical-align: middle;
}

.time {
  width: 156px;
}

.direction,
.snr {
  width: 68px;
}

.repeats {
  width: 52px;
}

.channel {
  width: 64px;
}

.id {
  width: 90px;
}

.name {
  width: 13%;
}

.sent svg {
  color: var(--accent);
}

.heard svg {
  color: var(--good);
}

span:not(:empty) + .remarks {
  margin-left: var(--gap);
}

tr:not(:hover, :focus-within) .add {
  opacity: 0;
}
</style>
