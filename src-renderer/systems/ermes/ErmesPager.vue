<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { parseAddress, parseNetwork } from '@shared/systems/ermes/address'
import type { ErmesPagerState } from '@shared/systems/ermes/receiver/messages/pager-types'
import type { ErmesPagerSettings } from '@shared/systems/ermes/schemas'
import { computed, ref, watch } from 'vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import { fixed } from '../../components/format'
import { request } from '../../stores/problems'
import { useSystemSettings } from '../../stores/station'
import { BATTERY_SAVING_OPTIONS } from './battery-saving'
import CommittedField from '../../components/CommittedField.vue'
import PagerDisplay from './PagerDisplay.vue'

/** The place before the newest message, where the display shows the clock. */
const STANDBY = -1

const props = defineProps<{ state?: ErmesPagerState; hideIdentity?: boolean }>()

const setting = useSystemSettings<ErmesPagerSettings>('ermes', 'pager')
const address = setting('address')
const network = setting('network')
const fsn = setting('fsn')
const batterySaving = setting('batterySaving')

const messages = computed(() => props.state?.messages ?? [])
const isCalled = computed(() => messages.value.some(({ unread }) => unread))
const sleepShare = computed(() => (props.state?.lock === 'locked' ? props.state.sleepShare : 0))

const place = ref(STANDBY)
watch(
  () => props.state?.alerts,
  () => (place.value = isCalled.value ? 0 : STANDBY),
  { immediate: true },
)

function reset(): void {
  place.value = STANDBY
  void request('acknowledgePager')
}
</script>

<template>
  <div class="pager stack">
    <div class="bench">
      <div
        :key="state?.alerts"
        class="case"
        :class="{ sounding: isCalled }"
        :data-alerts="state?.alerts ?? 0"
        data-testid="pager"
      >
        <div class="bezel">
          <p class="plate"><b>ERMES</b>169 MHz<i :data-lit="isCalled" /></p>
          <PagerDisplay :state="state" :message="messages[place]" />
        </div>
        <div class="keys">
          <button
            type="button"
            aria-label="Newer message"
            :disabled="place === STANDBY"
            @click="place--"
          >
            <ChevronLeft />
          </button>
          <button
            type="button"
            aria-label="Older message"
            :disabled="place >= messages.length - 1"
            @click="place++"
          >
            <ChevronRight />
          </button>
          <span class="grille" />
          <button type="button" class="reset" @click="reset">Reset</button>
        </div>
      </div>
      <label class="sleep hint">
        Asleep
        <progress :value="sleepShare" />
        <span class="digits" data-testid="asleep">{{ fixed(100 * sleepShare, 1) }} %</span>
      </label>
    </div>
    <template v-if="!hideIdentity">
      <div class="identity">
        <CommittedField v-model="address" label="Its address" :check="parseAddress" />
        <CommittedField v-model="network" label="Its network" :check="parseNetwork" />
        <NumberField v-model="fsn" label="Frequency subset" :min="0" :max="15" :step="1" />
        <SelectField v-model="batterySaving" label="It listens" :options="BATTERY_SAVING_OPTIONS" />
      </div>
      <p class="hint">
        It has a receiver of its own, and wakes only for its batch, which comes every 12&nbsp;s.
      </p>
    </template>
  </div>
</template>

<style scoped>
.pager {
  flex: 1;
  min-height: auto;
}

.bench {
  width: 100%;
  max-width: 330px;
  margin: auto;
  padding-block: 8px;
}

/* The pager is an object on the bench, so its colours are the same in both themes. */
.case {
  padding: 10px 10px 14px;
  border-radius: 16px 16px 34px 34px / 16px 16px 26px 26px;
  background: linear-gradient(165deg, #41566b, #293847 35%, #1d2833);
  box-shadow:
    inset 0 1px #ffffff40,
    inset 0 -4px #00000055,
    0 10px 22px #00000055;
  color: #d9dde2;
}

.case.sounding {
  animation: buzz 60ms 12 alternate;
}

@keyframes buzz {
  to {
    transform: rotate(0.8deg);
  }
}

.bezel {
  padding: 5px 8px 9px;
  border-radius: 9px;
  background: #0e1318;
  box-shadow: 0 1px #ffffff24;
}

.plate {
  display: flex;
  align-items: center;
  gap: 8px;
  margin: 0 2px 4px;
  color: #9fabb7;
  font-size: 10px;
}

.plate b {
  color: #e6ebf0;
  font-size: 11px;
  font-style: italic;
  letter-spacing: 0.16em;
}

.plate i {
  width: 16px;
  height: 6px;
  margin-left: auto;
  border-radius: 3px;
  background: #431714;
}

.plate i[data-lit='true'] {
  background: #ff5a36;
  box-shadow: 0 0 10px 2px #ff4a2acc;
}

.keys {
  display: flex;
  align-items: center;
  gap: 6px;
  margin: 12px 8px 0;
}

.keys button {
  min-height: 26px;
  border: 0;
  border-radius: 13px;
  background: linear-gradient(#66788a, #465665);
  box-shadow: 0 2px 2px #00000088;
}

.keys button:active:enabled {
  box-shadow: none;
  transform: translateY(1px);
}

.keys .reset {
  padding-inline: 14px;
  background: linear-gradient(#f08a3c, #d96c1c);
  color: #1d1003;
  font-size: 11px;
  font-weight: 700;
}

.grille {
  flex: 1;
  height: 18px;
  margin-inline: 4px;
  background: radial-gradient(circle, #0b0c0e 1.4px, transparent 2px) 0 0 / 6px 6px round;
}

.sleep {
  display: flex;
  align-items: center;
  gap: var(--gap);
  margin: 16px 6px 0;
  white-space: nowrap;
}

.identity {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px var(--gap);
}
</style>
