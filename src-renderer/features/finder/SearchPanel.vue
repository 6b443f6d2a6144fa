<script setup lang="ts">
import { BellRing, BookPlus, Pause, Play, Send, X } from '@lucide/vue'
import type { SearchStatus } from '@shared/api/finder'
import { describeDuration, isOver } from '@shared/paging/offers/finder/guided-search'
import { computed, onUnmounted, ref } from 'vue'
import PanelBox from '../../components/PanelBox.vue'
import { request } from '../../stores/problems'
import PagerDialog, { type PagerDraft } from '../logbook/PagerDialog.vue'
import { useSendPage } from '../../systems/common/use-send-page'

const STAGES = ['sweep', 'replay', 'halve', 'confirm', 'found']

const props = defineProps<{ search: SearchStatus }>()

const { channel, failure, send } = useSendPage()
const isRunning = computed(() => !props.search.paused && !isOver(props.search))
const isAskingToEnd = ref(false)
const draft = ref<PagerDraft>()

const advice = computed(() => {
  const { paused, heldBecause, listening } = props.search
  if (paused) return 'Paused. Nothing is sent until you resume.'
  if (heldBecause) return heldBecause
  return listening
    ? 'Listen, and report a beep.'
    : 'No beep is due yet. Reset the pager if it still sounds.'
})

function pageFound(recipient: string): void {
  channel.value = props.search.channel
  void send({ ...props.search.request, recipient })
}

function addFound(recipient: string): void {
  const { system, channel, description: notes } = props.search
  draft.value = { pager: { name: '', system, ids: [recipient], channel, notes, alert: false } }
}

/** A sweep may be the work of days, so ending it takes a second click. */
function end(): void {
  const isWorthKeeping = !isOver(props.search) && !props.search.isPractice
  if (isWorthKeeping && !isAskingToEnd.value) isAskingToEnd.value = true
  else void request('endSearch')
}

/** The space bar reports a beep wherever the focus is, so that it cannot press Pause instead. */
function onSpace(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.closest('input, dialog')
  if (event.code !== 'Space' || !isRunning.value || isTyping) return
  event.preventDefault()
  if (event.type === 'keydown' && !event.repeat) void request('reportBeep')
}

const listening = new AbortController()
window.addEventListener('keydown', onSpace, { signal: listening.signal })
window.addEventListener('keyup', onSpace, { signal: listening.signal })
onUnmounted(() => listening.abort())
</script>

<template>
  <PanelBox title="Search">
    <template #tools>
      <span class="hint">{{ search.isPractice ? 'Practice: ' : '' }}{{ search.subject }}</span>
      <button
        v-if="!isOver(search)"
        type="button"
        :class="{ primary: search.paused }"
        @click="request(search.paused ? 'resumeSearch' : 'pauseSearch')"
      >
        <component :is="search.paused ? Play : Pause" />{{ search.paused ? 'Resume' : 'Pause' }}
      </button>
      <button
        type="button"
        :class="{ danger: isAskingToEnd }"
        @click="end"
        @blur="isAskingToEnd = false"
      >
        <X />{{ isAskingToEnd ? 'Forget its progress?' : 'End the search' }}
      </button>
    </template>

    <ol class="stages" aria-label="Stages">
      <li
        v-for="stage in STAGES"
        :key="stage"
        class="caption"
        :aria-current="stage === search.stage ? 'step' : undefined"
      >
        {{ stage }}
      </li>
    </ol>

    <div class="middle stack">
      <p class="description" :class="{ good: search.result }">{{ search.description }}</p>
      <template v-if="isOver(search)">
        <p v-if="search.revealed" class="hint">
          The practice had hidden {{ search.revealedText }}.
        </p>
        <button
          v-if="search.recipient"
          type="button"
          class="primary large"
          @click="pageFound(search.recipient)"
        >
          <Send />Page it
        </button>
        <button v-if="search.recipient" type="button" @click="addFound(search.recipient)">
          <BookPlus />Add it to the address book
        </button>
        <PagerDialog v-if="draft" :draft="draft" @close="draft = undefined" />
        <p v-if="failure" class="error" role="alert">{{ failure }}</p>
      </template>
      <template v-else>
        <p role="status" :class="{ warning: search.heldBecause }">{{ advice }}</p>
        <button
          type="button"
          class="large"
          :class="{ primary: search.listening }"
          :disabled="!isRunning"
          @click="request('reportBeep')"
        >
          <BellRing />It beeped <kbd>Space</kbd>
        </button>
      </template>
    </div>

    <div v-if="!search.result">
      <progress :value="search.tried" :max="search.count" aria-label="Candidates tried" />
      <p class="hint figures">
        <span>
          Pass {{ search.pass }}: {{ search.tried.toLocaleString('en') }} of
          {{ search.count.toLocaleString('en') }} tried
        </span>
        <span v-if="!isOver(search)">
          {{ describeDuration(search.remainingSeconds) }} to the end of this pass
        </span>
      </p>
    </div>
  </PanelBox>
</template>

<style scoped>
.stages {
  display: flex;
  gap: 4px;
  margin: 0;
  padding: 0;
  list-style: none;
}

.stages li {
  flex: 1;
  padding-top: 5px;
  border-top: 3px solid var(--line-strong);
  text-align: center;
}

.stages [aria-current] {
  border-color: var(--accent-fill);
  color: var(--accent);
}

.middle {
  flex: 1;
  align-items: center;
  justify-content: center;
  gap: 16px;
  text-align: center;
}

.description {
  font-size: clamp(26px, 4.4vh, 48px);
  font-weight: 600;
}

.large {
  gap: 10px;
  width: clamp(260px, 36vh, 390px);
  height: clamp(68px, 9.5vh, 100px);
  font-size: clamp(18px, 2.5vh, 26px);
}

.large svg {
  width: 22px;
  height: 22px;
}

.figures {
  display: flex;
  justify-content: space-between;
}
</style>
