<script setup lang="ts" generic="Message extends { unread: boolean }">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import ScaledToFit from '../../components/ScaledToFit.vue'
import { request } from '../../stores/problems'

/** The place before the newest message, where the display shows the clock. */
const STANDBY = -1

const props = defineProps<{
  /** These two stand on its plate. */
  name: string
  band: string
  state?: { alerts: number; messages: Message[] }
  hideIdentity?: boolean
}>()
defineSlots<{
  display(shown: { message?: Message; isCalled: boolean }): unknown
  gauge?(): unknown
  /** Its settings, in two columns. */
  identity?(): unknown
  hint?(): unknown
}>()

const messages = computed(() => props.state?.messages ?? [])
const isCalled = computed(() => messages.value.some(({ unread }) => unread))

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
    <ScaledToFit :width-px="250">
      <div
        :key="state?.alerts"
        class="case"
        :class="{ sounding: isCalled }"
        :data-alerts="state?.alerts ?? 0"
        data-testid="pager"
      >
        <div class="bezel">
          <p class="plate">
            <b>{{ name }}</b>{{ band }}<i :data-lit="isCalled" />
          </p>
          <slot name="display" :message="messages[place]" :is-called="isCalled" />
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
    </ScaledToFit>
    <slot name="gauge" />
    <template v-if="!hideIdentity">
      <div class="identity"><slot name="identity" /></div>
      <p class="hint"><slot name="hint" /></p>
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
  margin: 8px 4px;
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

.identity {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px var(--gap);
}
</style>
