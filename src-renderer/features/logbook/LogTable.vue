<script setup lang="ts">
import { ArrowDownLeft, ArrowUpRight, BookPlus } from '@lucide/vue'
import type { LogLines } from '@shared/api/logbook'
import type { NamedEntry } from '@shared/features/logbook/entry'
import { localDateTime } from '@shared/features/logbook/local-dates'
import { computed, useTemplateRef, watch } from 'vue'
import IconButton from '../../components/IconButton.vue'
import { fixed, megahertz } from '../../components/format'
import { systems } from '../../stores/station'
import RepeatCount from '../heard/RepeatCount.vue'

const ROW_PX = 26

/** Only the excerpt's rows exist; empty space stands for the others. */
const props = defineProps<{ excerpt: LogLines }>()
const emit = defineEmits<{
  scrolled: [firstRow: number]
  name: [NamedEntry]
  toggle: [NamedEntry]
  read: [NamedEntry]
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

function placeOf({ system, channel, frequencyHz }: NamedEntry): string {
  const label = systems.value.find(({ name }) => name === system)?.label ?? system
  return `${label} ${channel ?? (frequencyHz ? megahertz(frequencyHz, 3) : '')}`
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
            <th class="direction">Direction</th>
            <th class="place">Where</th>
            <th class="id">Pager</th>
            <th>Name and text</th>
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
            <td :class="entry.direction" :title="entry.device">
              <component
                :is="entry.direction === 'sent' ? ArrowUpRight : ArrowDownLeft"
                :size="13"
              />
              {{ entry.direction }}
            </td>
            <td :title="placeOf(entry)">{{ placeOf(entry) }}</td>
            <td class="digits" :title="entry.recipient">
              {{ entry.recipient
              }}<IconButton
                v-if="!entry.name"
                class="add"
                :label="`Add ${entry.recipient} to the address book`"
                :icon="BookPlus"
                @click="emit('name', entry)"
              />
            </td>
            <td>
              <div class="message">
                <RepeatCount v-if="group" v-bind="group" @toggle="emit('toggle', entry)" />
                <b v-if="entry.name">{{ entry.name }}</b>
                <button
                  v-if="entry.text"
                  class="quiet text"
                  title="Show the whole text"
                  @click="emit('read', entry)"
                >
                  {{ entry.text }}
                </button>
                <span v-if="entry.damaged" class="tag warning">damaged</span>
                <span v-if="entry.textWithheld" class="tag warning">text not kept</span>
                <span v-if="entry.kind === 'call'" class="tag">call</span>
                <span v-if="entry.simulated" class="tag" title="Simulated">sim</span>
              </div>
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
  width: 154px;
}

.direction,
.snr {
  width: 68px;
}

.place {
  width: 132px;
}

.id {
  width: 104px;
}

.message {
  display: flex;
  align-items: center;
  gap: 6px;
}

b,
button.text {
  flex: 0 1 auto;
  overflow: hidden;
  text-overflow: ellipsis;
}

b {
  flex-shrink: 0;
  max-width: 45%;
  font-weight: 600;
}

button.text {
  display: block;
  padding: 0;
  color: var(--text);
  font-weight: 400;
}

.tag {
  padding: 0 5px;
  border: 1px solid var(--line);
  border-radius: 8px;
  font-size: 10.5px;
}

.tag:not(.warning) {
  color: var(--muted);
}

.sent svg {
  color: var(--accent);
}

.heard svg {
  color: var(--good);
}

tr:not(:hover, :focus-within) .add {
  opacity: 0;
}
</style>
