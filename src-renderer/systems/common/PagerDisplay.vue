<script setup lang="ts">
import { Mail, Moon, RadioTower } from '@lucide/vue'
import type { TextMessage } from '@shared/paging/text-pager'
import { textRuns, TYPE_LABELS } from './page-text'

defineProps<{
  status: string
  isLocked: boolean
  isCalled: boolean
  isAsleep?: boolean
  clock: string
  date: string
  /** Without one, it shows the clock. */
  message?: Pick<TextMessage, 'type' | 'text' | 'doubtful'>
  heading?: string
}>()
</script>

<template>
  <div class="display digits" :class="{ lit: isCalled }">
    <p class="symbols">
      <RadioTower :class="{ dark: !isLocked }" />
      <span role="status" class="grow">{{ status }}</span>
      <Mail :class="{ dark: !isCalled }" />
      <Moon :class="{ dark: !isAsleep }" />
      <span v-if="message">{{ clock }}</span>
    </p>
    <div v-if="message" class="message" tabindex="0" role="group" aria-label="Message on the pager">
      <p class="heading">{{ heading }}</p>
      <p v-if="message.text === ''" class="text">{{ TYPE_LABELS[message.type] }} call</p>
      <p v-else class="text">
        <span
          v-for="(run, index) in textRuns(message)"
          :key="index"
          :class="{ doubtful: run.isDoubtful }"
          v-text="run.text"
        />
      </p>
    </div>
    <div v-else class="standby" data-testid="network-time">
      <p class="clock">{{ clock }}</p>
      <p>{{ date }}</p>
    </div>
  </div>
</template>

<style scoped>
.display {
  display: flex;
  flex-direction: column;
  height: 132px;
  padding: 5px 7px;
  border-radius: 4px;
  background-color: #a9b79a;
  background-image: linear-gradient(160deg, #ffffff24, transparent 45%);
  box-shadow: inset 0 2px 5px #00000070;
  color: #18220f;
  font-size: 12px;
  text-shadow: 1px 1px #00000018;
  transition: background-color 0.3s;
}

.display.lit {
  background-color: #9fe8b4;
}

.symbols {
  display: flex;
  align-items: center;
  gap: 4px;
  padding-bottom: 3px;
  border-bottom: 1px solid #18220f55;
  font-size: 10.5px;
  font-weight: 600;
  white-space: nowrap;
}

svg {
  flex: none;
  width: 13px;
  height: 13px;
}

svg.dark {
  opacity: 0.13;
}

.standby {
  margin: auto;
  text-align: center;
}

.clock {
  font-size: 40px;
  font-weight: 600;
  line-height: 1.15;
}

.message {
  flex: 1;
  padding-top: 3px;
  overflow-y: auto;
  scrollbar-color: #18220f88 transparent;
}

.heading {
  font-size: 10.5px;
}

.text {
  font-size: 14px;
  font-weight: 600;
  line-height: 1.35;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.doubtful {
  background: #18220f;
  color: #cfe0c0;
}
</style>
