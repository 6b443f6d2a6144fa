<script setup lang="ts">
import { computed, watchEffect } from 'vue'
import NothingForSystem from '../components/NothingForSystem.vue'
import { isViewCovered } from '../components/use-maximised'
import NavigationRail from './NavigationRail.vue'
import NoticeStack from './NoticeStack.vue'
import TopBar from './top-bar/TopBar.vue'
import { connectionLost } from '../stores/connection'
import { currentView, theme } from '../stores/preferences'
import { request } from '../stores/problems'
import { ready, system } from '../stores/station'
import RecordingOpener from '../features/recordings/RecordingOpener.vue'
import { VIEWS } from './views'

const view = computed(() => VIEWS.find(({ name }) => name === currentView.value) ?? VIEWS[0])

watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' })

function onKey({ key, code, altKey }: KeyboardEvent): void {
  if (key === 'Escape') void request('stop')
  const chosen = altKey && VIEWS.find((_, index) => code === `Digit${index + 1}`)
  if (chosen) currentView.value = chosen.name
}

/** The second click of a double click must not send a page, or save a file, once more. */
function submitOnce(event: MouseEvent): void {
  const button = event.target instanceof Element ? event.target.closest('button') : null
  if (event.detail > 1 && button?.type === 'submit' && button.form) event.preventDefault()
}

window.addEventListener('click', submitOnce, { capture: true })
// Capturing, so that Esc stops the transmitter whatever has the focus.
window.addEventListener('keydown', onKey, { capture: true })
</script>

<template>
  <main v-if="connectionLost" class="lost stack" role="alert">
    <h1>The connection to the station is lost</h1>
    <p class="hint">
      A station disarms when it loses a window. Reload this page, or start Funkruf again and open
      the address that it prints.
    </p>
  </main>
  <div v-else-if="ready" class="app">
    <TopBar class="top" />
    <NavigationRail class="rail" />
    <main :class="{ covered: isViewCovered }">
      <h1 class="unseen">{{ view.label }}</h1>
      <NothingForSystem
        v-if="view.system && view.system !== system.name"
        :title="view.label"
        :serves="[view.system]"
        class="view"
      />
      <component :is="view.component" v-else class="view" />
    </main>
    <RecordingOpener />
    <NoticeStack />
  </div>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr);
  height: 100%;
  min-width: 1000px;
  min-height: 600px;
}

.top {
  grid-column: 1 / -1;
}

.rail {
  grid-row: span 2;
}

main {
  position: relative;
  padding: var(--gap);
}

.view {
  height: 100%;
}

.covered .view {
  visibility: hidden;
}

.lost {
  height: 100%;
  align-items: center;
  justify-content: center;
}
</style>
