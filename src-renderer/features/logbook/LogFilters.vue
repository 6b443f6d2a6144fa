<script setup lang="ts">
import { LONGEST_SEARCH, type LogFilter } from '@shared/features/logbook/filter'
import { readLocalTime } from '@shared/features/logbook/local-dates'
import { computed, reactive, watch } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import SelectField from '../../components/SelectField.vue'
import { systems } from '../../stores/station'

const emit = defineEmits<{ filter: [LogFilter] }>()

const DIRECTIONS = [
  { value: '', label: 'Both' },
  { value: 'sent', label: 'Sent' },
  { value: 'heard', label: 'Heard' },
] as const
const AIRS = [
  { value: '', label: 'Any' },
  { value: 'real', label: 'Real' },
  { value: 'simulated', label: 'Simulated' },
] as const
const LAST_DATE = '9999-12-31'

/** Each is a system's name, and perhaps a channel's after a space. */
const places = computed(() => [
  { value: '', label: 'All' },
  ...systems.value.flatMap(({ name, label, channels }) => [
    { value: name, label },
    ...channels.map((each) => ({ value: `${name} ${each.name}`, label: `${label} ${each.name}` })),
  ]),
])

const typed = reactive({
  search: '',
  direction: '' as (typeof DIRECTIONS)[number]['value'],
  air: '' as (typeof AIRS)[number]['value'],
  place: '',
  since: '',
  until: '',
})

watch(typed, ({ search, direction, air, place, since, until }) => {
  const [system, channel] = place.split(' ')
  emit('filter', {
    search,
    ...(direction && { direction }),
    ...(air && { simulated: air === 'simulated' }),
    ...(system && { system, channel }),
    ...(since && { sinceUtcMs: readLocalTime(since, 'start') }),
    ...(until && { beforeUtcMs: readLocalTime(until, 'end') }),
  })
})
</script>

<template>
  <div class="fields filters" role="search">
    <LabelledField label="Search" class="grow">
      <input
        v-model="typed.search"
        type="search"
        placeholder="ID, name or text"
        :maxlength="LONGEST_SEARCH"
      />
    </LabelledField>
    <SelectField v-model="typed.direction" label="Direction" :options="DIRECTIONS" />
    <SelectField v-model="typed.place" label="Where" :options="places" />
    <SelectField v-model="typed.air" label="Air" :options="AIRS" />
    <LabelledField label="From">
      <input v-model="typed.since" type="date" :max="LAST_DATE" />
    </LabelledField>
    <LabelledField label="To">
      <input v-model="typed.until" type="date" :max="LAST_DATE" />
    </LabelledField>
  </div>
</template>

<style scoped>
.filters {
  flex: none;
  gap: 6px;
  padding: 8px 10px;
  border-bottom: 1px solid var(--line);
  font-size: 12px;
}

.filters .grow {
  min-width: 110px;
}

[type='date'] {
  width: 112px;
  padding-inline: 5px 2px;
}

[type='date']::-webkit-calendar-picker-indicator {
  margin: 0;
}
</style>
