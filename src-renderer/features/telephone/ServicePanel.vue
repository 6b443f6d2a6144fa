<script setup lang="ts">
import { computed } from 'vue'
import PanelBox from '../../components/PanelBox.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { useTopic } from '../../stores/connection'
import { usePreference } from '../../stores/preferences'
import { settings, system } from '../../stores/station'
import CallerSettings from './CallerSettings.vue'
import ChannelList from './ChannelList.vue'
import SipSettings from './SipSettings.vue'
import TrafficSettings from './TrafficSettings.vue'

const TABS = [
  { value: 'callers', label: 'Callers' },
  { value: 'sip', label: 'SIP' },
  { value: 'channels', label: 'Channels' },
  { value: 'traffic', label: 'Traffic' },
]

const tab = usePreference('serviceTab', 'callers')
const exchange = useTopic('exchange')
const sip = useTopic('sip')
const traffic = useTopic('traffic')

const subscribers = computed(() => exchange.value?.subscribers[system.value.name] ?? [])

/** What is switched on behind the other tabs stays in sight. */
const marks = computed(() => {
  const { channel, extraChannels } = settings.value
  const scan = traffic.value?.scan
  return [
    subscribers.value.length > 0 && 'Subscribers only',
    exchange.value?.degraded && 'Degraded',
    sip.value?.listeningOn && 'SIP on',
    extraChannels.length > 0 && `Channels ${[channel, ...extraChannels].join(' ')}`,
    scan && scan.done < scan.count && 'Scanning',
    traffic.value?.filler && 'Random pages',
  ].filter((mark) => typeof mark === 'string')
})
</script>

<template>
  <PanelBox title="Station">
    <template #tools>
      <SegmentedChoice v-model="tab" label="Station settings" :options="TABS" />
    </template>
    <template v-if="exchange && sip && traffic">
      <SipSettings v-if="tab === 'sip'" :stored="exchange.sip" :status="sip" />
      <ChannelList v-else-if="tab === 'channels'" />
      <TrafficSettings v-else-if="tab === 'traffic'" :traffic="traffic" />
      <CallerSettings v-else :exchange="exchange" :subscribers="subscribers" />
    </template>
    <ul v-if="marks.length > 0" class="marks" aria-label="Switched on">
      <li v-for="mark in marks" :key="mark">{{ mark }}</li>
    </ul>
  </PanelBox>
</template>

<style scoped>
.marks {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  margin: auto 0 0;
  padding: 0;
  list-style: none;
}

.marks li {
  padding: 1px 8px;
  border: 1px solid;
  border-radius: 10px;
  color: var(--accent);
  font-size: 11px;
}
</style>
