<script setup lang="ts">
import { FolderOpen, Layers, Pencil, Save, Trash2 } from '@lucide/vue'
import { messageOf } from '@shared/base/errors'
import { canOverlay } from '@shared/features/lab/figure'
import { parseRun, requireLabSize, type NamedRun } from '@shared/features/lab/run'
import { ref } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import PanelBox from '../../components/PanelBox.vue'
import { call } from '../../stores/connection'
import { pickFiles } from '../../stores/files'
import { attempt, request } from '../../stores/problems'
import { replaceDraft } from './draft'
import TextField from './TextField.vue'
import { choice, overlaidNames, useRuns } from './use-runs'

const { latest, saved, shownName, drawn } = useRuns()
const saving = ref<string>()
const deleting = ref<string>()

async function save(): Promise<void> {
  const [name, run] = [saving.value, latest.value]
  saving.value = undefined
  if (name && run) await request('saveRun', { name, run })
}

async function open(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json' })
  if (!file) return
  const run = await readRun(file).catch((error: unknown) => {
    throw new Error(`Cannot read ${file.name}: ${messageOf(error)}`)
  })
  choice.value = { name: await call('saveRun', { name: run.experiment.title, run }) }
}

async function readRun(file: File) {
  requireLabSize(file.size)
  return parseRun(await file.text())
}

function toggleOverlay({ name }: NamedRun): void {
  if (!overlaidNames.delete(name)) overlaidNames.add(name)
}

async function remove(name: string): Promise<void> {
  deleting.value = undefined
  overlaidNames.delete(name)
  await request('deleteRun', { name })
}
</script>

<template>
  <PanelBox title="Runs" flush>
    <template #tools>
      <IconButton label="Open a run from a file" :icon="FolderOpen" @click="attempt(open)" />
    </template>
    <EmptyState v-if="!latest && saved.length === 0"
      >Saved runs can be laid over new ones.</EmptyState
    >
    <ul v-else>
      <li v-if="latest" :class="{ chosen: choice === 'latest' }">
        <button type="button" class="quiet name" @click="choice = 'latest'">
          Latest: {{ latest.experiment.title }}
        </button>
        <IconButton
          label="Save this run"
          :icon="Save"
          :disabled="latest.state === 'running'"
          @click="saving = latest.experiment.title"
        />
      </li>
      <li v-for="each in saved" :key="each.name" :class="{ chosen: each.name === shownName }">
        <button
          type="button"
          class="quiet name"
          :title="each.name"
          @click="choice = { name: each.name }"
        >
          {{ each.name }}
        </button>
        <IconButton
          :label="`Overlay ${each.name}`"
          :icon="Layers"
          :pressed="overlaidNames.has(each.name)"
          :disabled="each.name === shownName || !canOverlay(each.run, drawn)"
          @click="toggleOverlay(each)"
        />
        <IconButton
          :label="`Edit the experiment of ${each.name}`"
          :icon="Pencil"
          @click="replaceDraft(each.run.experiment)"
        />
        <IconButton :label="`Delete ${each.name}`" :icon="Trash2" @click="deleting = each.name" />
      </li>
    </ul>
    <ModalDialog v-if="saving !== undefined" title="Save the run" @close="saving = undefined">
      <form id="save-run" @submit.prevent="save">
        <TextField v-model="saving" label="Name of the run" />
      </form>
      <template #actions
        ><button type="submit" form="save-run" class="primary">Save</button></template
      >
    </ModalDialog>
    <ModalDialog v-if="deleting !== undefined" title="Delete the run" @close="deleting = undefined">
      <p>“{{ deleting }}” will be gone for good.</p>
      <template #actions
        ><button type="button" class="danger" @click="remove(deleting)">Delete</button></template
      >
    </ModalDialog>
  </PanelBox>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  display: flex;
  padding: 1px 4px 1px 6px;
  border-bottom: 1px solid var(--line);
}

li.chosen {
  background: color-mix(in srgb, var(--accent-fill) 16%, transparent);
}

button.name {
  display: block;
  flex: 1;
  overflow: hidden;
  color: var(--text);
  font-size: 12px;
  font-weight: 400;
  text-align: left;
  text-overflow: ellipsis;
}
</style>
