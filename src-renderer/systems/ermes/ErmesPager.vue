<script setup lang="ts">
import { parseAddress, parseNetwork } from '@shared/systems/ermes/address'
import type {
  ErmesPagerState,
  PagerMessage,
} from '@shared/systems/ermes/receiver/messages/pager-types'
import type { ErmesPagerSettings } from '@shared/systems/ermes/schemas'
import { computed } from 'vue'
import CommittedField from '../../components/CommittedField.vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { fixed } from '../../components/format'
import { useSystemSettings } from '../../stores/station'
import PagerCase from '../common/PagerCase.vue'
import PagerDisplay from '../common/PagerDisplay.vue'
import { BATTERY_SAVING_OPTIONS } from './battery-saving'
import { networkClock, networkDate } from './network-time'

const props = defineProps<{ state?: ErmesPagerState; hideIdentity?: boolean }>()

const setting = useSystemSettings<ErmesPagerSettings>('ermes', 'pager')
const address = setting('address')
const network = setting('network')
const fsn = setting('fsn')
const batterySaving = setting('batterySaving')

const isLocked = computed(() => props.state?.lock === 'locked')
const sleepShare = computed(() => (props.state?.lock === 'locked' ? props.state.sleepShare : 0))
const time = computed(() => props.state?.networkTime ?? {})

const lockText = computed(() => {
  const { lock = 'searching', heardNetwork } = props.state ?? {}
  return {
    searching: 'searching',
    locked: `locked ${heardNetwork}`,
    'other-network': `foreign ${heardNetwork}`,
    'other-subset': 'other subset',
  }[lock]
})

function headingOf(message: PagerMessage): string {
  const { number, networkTime, urgent, isGroupCall, damaged, copies, alert } = message
  return [
    `#${number}`,
    networkClock(networkTime),
    urgent && 'URGENT',
    alert > 0 && `♪${alert}`,
    isGroupCall && 'GROUP',
    damaged && 'DAMAGED',
    copies > 1 && `×${copies}`,
  ]
    .filter(Boolean)
    .join(' ')
}
</script>

<template>
  <PagerCase name="ERMES" band="169 MHz" :state="state" :hide-identity="hideIdentity">
    <template #display="{ message, isCalled }">
      <PagerDisplay
        :status="lockText"
        :is-locked="isLocked"
        :is-called="isCalled"
        :is-asleep="state?.asleep"
        :clock="networkClock(time)"
        :date="networkDate(time)"
        :message="message"
        :heading="message && headingOf(message)"
      />
    </template>
    <template #gauge>
      <label class="sleep hint">
        Asleep
        <progress :value="sleepShare" />
        <span class="digits" data-testid="asleep">{{ fixed(100 * sleepShare, 1) }} %</span>
      </label>
    </template>
    <template #identity>
      <CommittedField v-model="address" label="Its address" :check="parseAddress" />
      <CommittedField v-model="network" label="Its network" :check="parseNetwork" />
      <NumberField v-model="fsn" label="Frequency subset" :min="0" :max="15" :step="1" />
      <SelectField v-model="batterySaving" label="It listens" :options="BATTERY_SAVING_OPTIONS" />
    </template>
    <template #hint>
      It has a receiver of its own, and wakes only for its batch, which comes every 12&nbsp;s.
    </template>
  </PagerCase>
</template>

<style scoped>
.sleep {
  display: flex;
  align-items: center;
  gap: var(--gap);
  white-space: nowrap;
}
</style>
