<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import type { ExchangeSettings } from '@shared/api/telephone'
import { ref } from 'vue'
import CheckField from '../../components/CheckField.vue'
import IconButton from '../../components/IconButton.vue'
import LabelledField from '../../components/LabelledField.vue'
import SelectField from '../../components/SelectField.vue'
import { call } from '../../stores/connection'
import { request, useFormAction } from '../../stores/problems'
import { system } from '../../stores/station'

const LANGUAGE_OPTIONS = [
  { value: 'de', label: 'German' },
  { value: 'en', label: 'English' },
] as const

const props = defineProps<{ exchange: ExchangeSettings; subscribers: string[] }>()

const typed = ref('')
const { failure, run: add } = useFormAction(async () => {
  const added = typed.value.split(/[,;]/).filter((one) => one.trim() !== '')
  await call('setSubscribers', { recipients: [...props.subscribers, ...added] })
  typed.value = ''
})

function remove(recipient: string): void {
  const recipients = props.subscribers.filter((other) => other !== recipient)
  void request('setSubscribers', { recipients })
}
</script>

<template>
  <div class="fields">
    <SelectField
      label="Announcements"
      :options="LANGUAGE_OPTIONS"
      :model-value="exchange.language"
      @update:model-value="request('setLanguage', { language: $event })"
    />
    <CheckField
      label="Degraded: warn callers before paging"
      :model-value="exchange.degraded"
      @update:model-value="request('setDegraded', { degraded: $event })"
    />
  </div>
  <form class="fields" @submit.prevent="add">
    <LabelledField :label="`New ${system.label} subscribers, with commas between`" class="grow">
      <input v-model="typed" class="digits" spellcheck="false" :aria-invalid="!!failure" />
    </LabelledField>
    <button type="submit" :disabled="!typed.trim()"><Plus />Add</button>
  </form>
  <p v-if="failure" class="error" role="alert">{{ failure }}</p>
  <template v-if="subscribers.length > 0">
    <p class="hint">Callers reach only these pagers, and hear “no such number” for any other.</p>
    <ul class="subscribers" aria-label="Subscribers">
      <li v-for="recipient in subscribers" :key="recipient" class="digits">
        {{ recipient }}
        <IconButton :label="`Remove ${recipient}`" :icon="X" @click="remove(recipient)" />
      </li>
    </ul>
  </template>
  <p v-else class="hint">There is no subscriber list, so callers reach every pager.</p>
</template>

<style scoped>
.subscribers {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  margin: 0;
  padding: 0;
  list-style: none;
}

.subscribers li {
  display: flex;
  align-items: center;
  gap: 2px;
  padding-left: 8px;
  border-radius: 4px;
  background: var(--raised);
}
</style>
