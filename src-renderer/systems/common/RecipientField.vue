<script setup lang="ts">
import { recipientFor } from '@shared/features/logbook/address-book'
import { computed, ref } from 'vue'
import LabelledField from '../../components/LabelledField.vue'
import { pagers } from '../../stores/address-book'
import { configure, settings } from '../../stores/station'

const props = defineProps<{ label: string; system: string; invalid?: boolean }>()
const model = defineModel<string>({ required: true })

const known = computed(() =>
  pagers.value
    .filter(({ system }) => system === props.system)
    .flatMap((pager) =>
      pager.ids.map((id) => ({
        pager,
        recipient: recipientFor(pager, id),
        label: pager.ids.length > 1 ? `${pager.name} · ${id}` : pager.name,
      })),
    ),
)

// Pagers may share an ID, so the one that was picked is remembered.
const pickedLabel = ref<string>()
const chosen = computed({
  get() {
    const fitting = known.value.filter(({ recipient }) => recipient === model.value.trim())
    return fitting.find(({ label }) => label === pickedLabel.value) ?? fitting.at(0) ?? null
  },
  set(option) {
    pickedLabel.value = option?.label
    if (option) model.value = option.recipient
  },
})

const missedChannel = computed(() => {
  const { channel, extraChannels } = settings.value
  const wanted = chosen.value?.pager.channel
  return wanted && ![channel, ...extraChannels].includes(wanted) ? wanted : undefined
})
</script>

<template>
  <div>
    <div v-if="known.length" class="row book">
      <select v-model="chosen" class="grow" aria-label="Address book">
        <option :value="null" disabled>From the address book…</option>
        <option v-for="option in known" :key="option.label" :value="option">
          {{ option.label }}
        </option>
      </select>
      <button
        v-if="missedChannel"
        type="button"
        class="warning"
        :title="`This pager listens on channel ${missedChannel}`"
        @click="configure({ channel: missedChannel })"
      >
        Go to {{ missedChannel }}
      </button>
    </div>
    <LabelledField :label="label">
      <input
        v-model="model"
        class="digits"
        autocomplete="off"
        spellcheck="false"
        :aria-invalid="invalid"
      />
    </LabelledField>
  </div>
</template>

<style scoped>
.book {
  margin-bottom: 4px;
  font-size: 12px;
  --control-height: 24px;
}

input {
  font-size: 18px;
  letter-spacing: 0.06em;
}
</style>
