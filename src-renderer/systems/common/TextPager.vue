<script setup lang="ts">
import type { TextMessage, TextPagerState } from '@shared/paging/text-pager'
import { computed } from 'vue'
import { fixed } from '../../components/format'
import { status as station } from '../../stores/station'
import PagerCase from './PagerCase.vue'
import PagerDisplay from './PagerDisplay.vue'

/** `status` is the top line of the display. */
const props = defineProps<{
  name: string
  status: string
  state?: TextPagerState
  hideIdentity?: boolean
}>()

const band = computed(() => `${fixed(Math.floor(station.value.frequencyHz / 1e6))} MHz`)
const time = computed(() => {
  const { clockMs } = props.state ?? {}
  if (clockMs === undefined) return { clock: '--:--', date: 'no time received' }
  const [date, clock] = new Date(clockMs).toISOString().split('T')
  return { clock: clock.slice(0, 'hh:mm'.length), date }
})

function headingOf({ tags, damaged }: TextMessage): string {
  return [...tags, ...(damaged ? ['DAMAGED'] : [])].join(' ')
}
</script>

<template>
  <PagerCase :name="name" :band="band" :state="state" :hide-identity="hideIdentity">
    <template #display="{ message, isCalled }">
      <PagerDisplay
        v-bind="time"
        :status="status"
        :is-locked="state !== undefined"
        :is-called="isCalled"
        :message="message"
        :heading="message && headingOf(message)"
      />
    </template>
    <template #identity><slot /></template>
    <template #hint><slot name="hint" /></template>
  </PagerCase>
</template>
