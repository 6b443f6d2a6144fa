<script setup lang="ts">
import type { TrafficState } from '@shared/api/telephone'
import { describeDuration } from '@shared/paging/offers/finder/guided-search'
import { computed } from 'vue'
import CheckField from '../../components/CheckField.vue'
import LabelledField from '../../components/LabelledField.vue'
import { call } from '../../stores/connection'
import { usePreference } from '../../stores/preferences'
import { request, useFormAction } from '../../stores/problems'
import { status } from '../../stores/station'

const props = defineProps<{ traffic: TrafficState }>()

const from = usePreference('scanFrom', '123450')
const to = usePreference('scanTo', '123459')
const { failure, run: start } = useFormAction(() =>
  call('startScan', { from: from.value, to: to.value }),
)

const isScanning = computed(() => {
  const { scan } = props.traffic
  return scan !== undefined && scan.done < scan.count
})
const outlook = computed(() => {
  const { secondsLeft } = props.traffic.scan ?? {}
  if (!isScanning.value) return 'The scan is done.'
  if (status.value.output.phase !== 'running') return 'It waits until the station transmits.'
  return secondsLeft === undefined ? '' : `${describeDuration(secondsLeft)} to go.`
})
</script>

<template>
  <h3 class="caption">Scan</h3>
  <form class="fields" @submit.prevent="isScanning ? request('stopScan') : start()">
    <LabelledField label="From" class="grow">
      <input v-model="from" class="digits" spellcheck="false" :disabled="isScanning" />
    </LabelledField>
    <LabelledField label="To" class="grow">
      <input v-model="to" class="digits" spellcheck="false" :disabled="isScanning" />
    </LabelledField>
    <button type="submit">{{ isScanning ? 'Stop the scan' : 'Start the scan' }}</button>
  </form>
  <p v-if="failure" class="error" role="alert">{{ failure }}</p>
  <div v-if="traffic.scan">
    <progress :value="traffic.scan.done" :max="traffic.scan.count" aria-label="Scan" />
    <p class="hint">
      {{ traffic.scan.done }} of {{ traffic.scan.count }} sent on channel
      {{ traffic.scan.channel }}. {{ outlook }}
    </p>
  </div>
  <p v-else class="hint">
    Pages every number of the range once. To learn which one made a pager beep, use the Find view.
  </p>
  <h3 class="caption">Filler</h3>
  <CheckField
    label="Page random numbers while the station is idle"
    :model-value="traffic.filler"
    @update:model-value="request('setFiller', { filler: $event })"
  />
  <p class="hint">Subscribers are spared. Scan and filler end when the main channel is changed.</p>
</template>
