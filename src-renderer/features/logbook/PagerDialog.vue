<script setup lang="ts">
import {
  LONGEST_NAME,
  LONGEST_NOTES,
  PagerDirectory,
  type KnownPager,
} from '@shared/features/logbook/address-book'
import { computed, reactive, ref, useId, watch } from 'vue'
import CheckField from '../../components/CheckField.vue'
import LabelledField from '../../components/LabelledField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import SelectField from '../../components/SelectField.vue'
import { pagers } from '../../stores/address-book'
import { call } from '../../stores/connection'
import { useFormAction } from '../../stores/problems'
import { systems } from '../../stores/station'

export interface PagerDraft {
  pager: KnownPager
  /** The name of the stored pager that is being edited. */
  replaces?: string
}

const { draft } = defineProps<{ draft: PagerDraft }>()
const emit = defineEmits<{ close: [] }>()
const formId = useId()

const { ids, channel = '', network = '', model = '', notes = '' } = draft.pager
const typed = reactive({ ...draft.pager, ids: ids.join(', '), channel, network, model, notes })
const asksToDelete = ref(false)

const systemOptions = computed(() =>
  systems.value.map(({ name, label }) => ({ value: name, label })),
)
const chosen = computed(() => systems.value.find(({ name }) => name === typed.system))
const channelOptions = computed(() => {
  const channels = chosen.value?.channels ?? []
  return [
    { value: '', label: 'Any' },
    ...channels.map(({ name }) => ({ value: name, label: name })),
  ]
})

const pager = computed(() => {
  const ids = typed.ids.split(/[,;|]/).map((id) => id.trim())
  return { ...typed, ids: ids.filter(Boolean) }
})
const others = computed(
  () => new PagerDirectory(pagers.value.filter(({ name }) => name !== draft.replaces)),
)

watch(
  () => typed.system,
  () => Object.assign(typed, { channel: '', network: '' }),
)

const { failure, run: closeAfter } = useFormAction(async (change: Promise<unknown>) => {
  await change
  emit('close')
})

function save(): void {
  void closeAfter(call('savePager', { pager: pager.value, replaces: draft.replaces }))
}

function remove(name: string): void {
  if (asksToDelete.value) void closeAfter(call('deletePager', { name }))
  asksToDelete.value = true
}
</script>

<template>
  <ModalDialog :title="draft.replaces ? 'Edit a pager' : 'Add a pager'" @close="emit('close')">
    <form :id="formId" class="stack" @submit.prevent="save">
      <LabelledField label="Name">
        <input v-model="typed.name" :maxlength="LONGEST_NAME" required autofocus />
      </LabelledField>
      <div class="fields">
        <SelectField v-model="typed.system" label="System" :options="systemOptions" class="grow" />
        <SelectField
          v-model="typed.channel"
          label="Channel"
          :options="channelOptions"
          class="grow"
        />
        <LabelledField v-if="chosen?.addressing.hasNetworks" label="Home network" class="grow">
          <input v-model="typed.network" class="digits" placeholder="any" maxlength="32" />
        </LabelledField>
      </div>
      <LabelledField label="IDs, with commas between them">
        <input v-model="typed.ids" class="digits" spellcheck="false" required />
      </LabelledField>
      <p v-for="text in others.sharedIdsOf(pager)" :key="text" class="warning" role="status">
        {{ text }}. A page to it sounds each of them.
      </p>
      <LabelledField label="Model">
        <input v-model="typed.model" :maxlength="LONGEST_NAME" />
      </LabelledField>
      <LabelledField label="Notes">
        <textarea v-model="typed.notes" :maxlength="LONGEST_NOTES" rows="3" />
      </LabelledField>
      <CheckField v-model="typed.alert" label="Alert me when a page for it is heard" />
      <p v-if="failure" class="error" role="alert">{{ failure }}</p>
    </form>
    <template #actions>
      <button
        v-if="draft.replaces"
        class="delete"
        :class="{ danger: asksToDelete }"
        @click="remove(draft.replaces)"
      >
        {{ asksToDelete ? 'Really delete' : 'Delete' }}
      </button>
      <button @click="emit('close')">Cancel</button>
      <button type="submit" :form="formId" class="primary">Save</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.delete {
  margin-right: auto;
}
</style>
