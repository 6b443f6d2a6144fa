<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { LONGEST_PROFILE_NAME, type Profile } from '@shared/api/profile'
import { computed, ref } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import PanelBox from '../../components/PanelBox.vue'
import { megahertz } from '../../components/format'
import { call, useTopic } from '../../stores/connection'
import { attempt, request } from '../../stores/problems'

const profiles = useTopic('profiles')
const typed = ref('')
const doomed = ref<string>()
const name = computed(() => typed.value.trim())
const exists = computed(() => profiles.value?.some((other) => other.name === name.value) ?? false)

function describe({ equipment: { channel, frequencyHz, output, input } }: Profile): string {
  const moved = frequencyHz === null ? '' : ` on ${megahertz(frequencyHz)} MHz`
  return `Channel ${channel}${moved}, output ${output}, input ${input}`
}

function save(): void {
  void attempt(async () => {
    await call('saveProfile', { name: name.value, replace: exists.value })
    typed.value = ''
  })
}

function remove(profileName: string): void {
  doomed.value = undefined
  void request('deleteProfile', { name: profileName })
}
</script>

<template>
  <PanelBox title="Profiles" flush>
    <form class="row" @submit.prevent="save">
      <input
        v-model="typed"
        class="grow"
        aria-label="Profile name"
        placeholder="Name this set-up"
        :maxlength="LONGEST_PROFILE_NAME"
      />
      <button type="submit" :disabled="!name">{{ exists ? 'Replace' : 'Save' }}</button>
    </form>
    <table v-if="profiles?.length">
      <tbody>
        <tr v-for="profile in profiles" :key="profile.name">
          <td class="wide" :title="describe(profile)">
            {{ profile.name }} <span class="hint">· {{ profile.equipment.channel }}</span>
          </td>
          <td class="actions">
            <button
              type="button"
              class="quiet"
              :aria-label="`Load ${profile.name}`"
              @click="request('loadProfile', { name: profile.name })"
            >
              Load
            </button>
            <IconButton
              :label="`Delete ${profile.name}`"
              :icon="Trash2"
              @click="doomed = profile.name"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <EmptyState v-else class="empty"
      >Keeps system, frequency, devices, radio and transmitter settings.</EmptyState
    >
    <ModalDialog v-if="doomed" title="Delete the profile?" @close="doomed = undefined">
      <p>“{{ doomed }}” will be gone for good.</p>
      <template #actions>
        <button type="button" @click="doomed = undefined">Keep</button>
        <button type="button" class="danger" @click="remove(doomed)">Delete</button>
      </template>
    </ModalDialog>
  </PanelBox>
</template>

<style scoped>
form {
  padding: 8px 10px 4px;
}

input {
  height: var(--control-height);
}

.actions {
  padding-block: 0;
}

.actions > * {
  vertical-align: middle;
}

.empty {
  padding-block: 0 4px;
}
</style>
