<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue'
import { currentView, theme } from '../stores/preferences'
import { VIEWS } from './views'
</script>

<template>
  <nav aria-label="Views">
    <button
      v-for="({ name, label, icon }, index) in VIEWS"
      :key="name"
      type="button"
      :title="`${label} (Alt+${index + 1})`"
      :aria-current="name === currentView ? 'page' : undefined"
      @click="currentView = name"
    >
      <component :is="icon" />{{ label }}
    </button>
    <button
      type="button"
      class="theme"
      :aria-label="theme === 'dark' ? 'Light theme' : 'Dark theme'"
      @click="theme = theme === 'dark' ? 'light' : 'dark'"
    >
      <component :is="theme === 'dark' ? Sun : Moon" />
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  width: 64px;
  padding-block: 4px;
  border-right: 1px solid var(--line);
  background: var(--panel);
}

button {
  flex-direction: column;
  gap: 3px;
  padding: 10px 0;
  border: 0;
  border-radius: 0;
  background: none;
  color: var(--muted);
  font-size: 11px;
}

button svg {
  width: 19px;
  height: 19px;
  stroke-width: 1.7;
}

button:hover {
  color: var(--text);
}

button[aria-current] {
  background: var(--raised);
  box-shadow: inset 2px 0 var(--accent-fill);
  color: var(--accent);
}

.theme {
  margin-top: auto;
}
</style>
