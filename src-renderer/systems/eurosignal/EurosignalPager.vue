<script setup lang="ts">
import { parseId } from '@shared/systems/eurosignal/identity'
import type { EurosignalPagerState } from '@shared/systems/eurosignal/inspection'
import { PAGER_ID_COUNT, type EurosignalPagerSettings } from '@shared/systems/eurosignal/schemas'
import { computed } from 'vue'
import CommittedField from '../../components/CommittedField.vue'
import ScaledToFit from '../../components/ScaledToFit.vue'
import { request } from '../../stores/problems'
import { useSystemSettings } from '../../stores/station'

const props = defineProps<{ state?: EurosignalPagerState; hideIdentity?: boolean }>()

const ids = useSystemSettings<EurosignalPagerSettings>('eurosignal', 'pager')('ids')
const places = Array.from({ length: PAGER_ID_COUNT }, (_, index) => index)
const isCalled = computed(() => props.state?.lamps.includes(true) ?? false)

const checkId = (text: string) => text.trim() === '' || parseId(text)

function setId(place: number, text: string): void {
  const typed = places.map((index) => (index === place ? text.trim() : ids.value[index]))
  ids.value = typed.filter(Boolean)
}
</script>

<template>
  <div class="pager stack">
    <ScaledToFit :width-px="230"
      ><div class="case" :data-alerts="state?.alerts ?? 0" data-testid="pager">
        <div class="top">
          <span class="knob" />
          <button type="button" class="reset" @click="request('acknowledgePager')">Reset</button>
        </div>
        <div class="face">
          <ul class="lamps">
            <li v-for="place in places" :key="place">
              <span
                class="lamp"
                role="img"
                :data-lit="state?.lamps[place] ?? false"
                :aria-label="`Lamp ${place + 1} ${state?.lamps[place] ? 'lit' : 'dark'}`"
              />
              {{ place + 1 }}
            </li>
          </ul>
          <div :key="state?.alerts" class="grille" :class="{ sounding: isCalled }" />
          <p class="plate">
            <b>EUROSIGNAL</b>
            <span role="status">
              <i :data-lit="state?.inRange ?? false" />{{ state?.inRange ? 'signal' : 'no signal' }}
            </span>
          </p>
        </div>
      </div></ScaledToFit
    >
    <template v-if="!hideIdentity">
      <div class="ids">
        <CommittedField
          v-for="place in places"
          :key="place"
          :label="`ID ${place + 1}`"
          :model-value="ids[place] ?? ''"
          :check="checkId"
          @update:model-value="setId(place, $event)"
        />
      </div>
      <p class="hint">
        It has a receiver of its own, and beeps only when that decodes one of these IDs.
      </p>
    </template>
  </div>
</template>

<style scoped>
.pager {
  flex: 1;
  min-height: auto;
}

/* The pager is an object on the bench, so its colours are the same in both themes. */
.case {
  padding: 8px 20px;
}

.top {
  display: flex;
  align-items: end;
  justify-content: space-between;
  padding: 0 22px;
}

.knob {
  width: 40px;
  height: 13px;
  border-radius: 3px 3px 0 0;
  background: repeating-linear-gradient(90deg, #747b83 0 2px, #33383e 2px 4px);
}

.reset {
  min-height: 24px;
  border: 0;
  border-radius: 5px 5px 0 0;
  background: linear-gradient(#f08a3c, #d96c1c);
  color: #1d1003;
  font-size: 11px;
  font-weight: 700;
}

.reset:active {
  transform: translateY(2px);
}

.face {
  position: relative;
  padding: 14px;
  border-radius: 14px 14px 20px 20px;
  background: linear-gradient(105deg, #464c54, #30353b 30%, #262a30);
  box-shadow:
    inset 0 1px #ffffff38,
    inset 0 -3px #00000055,
    0 10px 22px #00000055;
  color: #d9dde2;
}

.lamps {
  display: flex;
  justify-content: space-around;
  margin: 0;
  padding: 12px 4px 6px;
  border-radius: 7px;
  background: #101215;
  box-shadow: 0 1px #ffffff20;
  font-size: 11px;
  font-weight: 600;
  list-style: none;
  text-align: center;
}

.lamp {
  display: block;
  width: 22px;
  height: 22px;
  margin-bottom: 5px;
  border: 2px solid #5c636b;
  border-radius: 50%;
  background: radial-gradient(circle at 38% 32%, #6b2a26, #2a0d0b 65%);
}

.lamp[data-lit='true'] {
  background: radial-gradient(circle at 42% 38%, #fff3dc, #ff5a36 50%, #e01d0c);
  box-shadow: 0 0 16px 4px #ff4a2acc;
}

.grille {
  height: 160px;
  margin: 16px 3px;
  background: radial-gradient(circle, #0b0c0e 2.4px, #ffffff14 3px, transparent 3.6px) 0 0 / 13px
    13.33px;
}

.grille.sounding {
  animation: sound 90ms 8 alternate;
}

@keyframes sound {
  to {
    transform: scale(1.03);
  }
}

.plate {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding: 6px 8px;
  border-radius: 4px;
  background: linear-gradient(#d5d9dd, #aeb4bb);
  color: #1b1f24;
  font-size: 10px;
  white-space: nowrap;
}

.plate b {
  letter-spacing: 0.08em;
}

.plate i {
  display: inline-block;
  width: 7px;
  height: 7px;
  margin-right: 4px;
  border-radius: 50%;
  background: #555c63;
}

.plate i[data-lit='true'] {
  background: #0fae57;
  box-shadow: 0 0 5px #17e473;
}

.ids {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px var(--gap);
}
</style>
