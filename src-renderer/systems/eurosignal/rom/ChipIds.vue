<script setup lang="ts">
import { Send } from '@lucide/vue'
import { CHANNELS } from '@shared/systems/eurosignal/channels'
import { toneSymbolsOf } from '@shared/systems/eurosignal/identity'
import { computed, ref } from 'vue'
import { useTopic } from '../../../stores/connection'
import { configure, system } from '../../../stores/station'
import { useSendPage } from '../../common/use-send-page'
import { chip } from './chip'

const { failure, send } = useSendPage()
const queue = useTopic('queue')
const paged = ref<string>()

const isTuned = computed(() => system.value.name === 'eurosignal')
const progress = computed(() => {
  const entry = queue.value?.entries.find(({ recipient }) => recipient === paged.value)
  if (!entry) return ''
  if (entry.repeats === undefined) return `${entry.recipient} waits until the station transmits.`
  const { recipient, channel, sent, repeats } = entry
  return `Paging ${recipient} on channel ${channel}: ${sent} of ${repeats} sent.`
})

async function page(recipient: string): Promise<void> {
  if (!isTuned.value) await configure({ channel: CHANNELS[0].name })
  paged.value = recipient
  await send({ recipient })
}
</script>

<template>
  <table v-if="chip.contents.ids.length > 0" aria-label="IDs on the chip">
    <thead>
      <tr>
        <th>ID</th>
        <th>Stored tones</th>
        <th><span class="unseen">Page</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="id in chip.contents.ids" :key="id">
        <td class="digits id">{{ id }}</td>
        <td class="digits wide">{{ [...toneSymbolsOf(id)].join(' ') }}</td>
        <td>
          <button type="button" class="primary" :aria-label="`Page ${id}`" @click="page(id)">
            <Send />Page
          </button>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-else-if="chip.contents.slots" class="hint">
    No whole ID yet. The first reads
    <span class="digits">{{ [...chip.contents.slots[0].tones].join(' ') }}</span>
  </p>
  <p v-if="failure" class="error" role="alert">{{ failure }}</p>
  <p v-else-if="!isTuned" class="hint">
    Paging switches to Eurosignal channel {{ CHANNELS[0].name }}.
  </p>
  <p v-else-if="progress" class="hint" role="status">{{ progress }}</p>
</template>

<style scoped>
table {
  --control-height: 24px;
}

th {
  position: static;
}

.id {
  font-size: 15px;
  font-weight: 600;
}
</style>
