<script setup lang="ts">
import { Activity } from '@lucide/vue'
import { LOOK_BACK_SECONDS } from '@shared/api/recordings'
import { localDateTime } from '@shared/features/logbook/local-dates'
import { computed } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { directory } from '../../stores/address-book'
import { systems } from '../../stores/station'
import { systemViews } from '../../systems'
import { chosen, excerpt, inspectChosen } from '../recordings/chosen-page'
import { pageFields } from './page-fields'

const system = computed(() => systems.value.find(({ name }) => name === chosen.value?.system))
const text = computed(
  () => chosen.value && systemViews(chosen.value.system).describe(chosen.value).text,
)
</script>

<template>
  <PanelBox title="Fields">
    <template #tools>
      <button v-if="chosen" :disabled="excerpt === null" @click="inspectChosen">
        <Activity />Open in Inspect
      </button>
    </template>
    <template v-if="chosen">
      <p>
        <span class="hint">{{ system?.label }} {{ system?.addressing.noun }}</span>
        <b class="digits">{{ chosen.recipient }}</b> {{ directory.nameOf(chosen) }}
      </p>
      <p v-if="text" class="text" :class="{ warning: chosen.damaged }">{{ text }}</p>
      <p v-if="excerpt === null" class="hint" role="status">
        Its signal is no longer kept. The station holds the last {{ LOOK_BACK_SECONDS }} s since its
        input was opened.
      </p>
      <dl>
        <dt>Heard</dt>
        <dd>{{ localDateTime(chosen.utcMs) }}</dd>
        <template v-for="[label, value] in pageFields(chosen)" :key="label">
          <dt>{{ label }}</dt>
          <dd :title="value">{{ value }}</dd>
        </template>
      </dl>
    </template>
    <EmptyState v-else
      >Choose a message, or a mark in the waterfall, to see its fields and its signal.</EmptyState
    >
  </PanelBox>
</template>

<style scoped>
b {
  margin-inline: 6px;
  font-size: 15px;
}

.text {
  padding: 6px 8px;
  border-radius: 4px;
  background: var(--well);
  white-space: pre-wrap;
}

.text,
dd {
  overflow-wrap: anywhere;
}

dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 2px 12px;
  font-size: 12px;
}

dd {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

dt {
  color: var(--muted);
}
</style>
