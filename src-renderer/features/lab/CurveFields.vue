<script setup lang="ts">
import { Trash2, X } from '@lucide/vue'
import { withChanges } from '@shared/features/lab/editing'
import { setupOfCurve, type Curve, type Plot } from '@shared/features/lab/experiment'
import { applies, labelOf } from '@shared/features/lab/parameters'
import { PARAMETER_NAMES, type ParameterName } from '@shared/paging/offers/lab/setup'
import { computed } from 'vue'
import ParameterField from '../../components/ParameterField.vue'
import IconButton from '../../components/IconButton.vue'
import TextField from './TextField.vue'

const { plot } = defineProps<{ plot: Plot }>()
defineEmits<{ remove: [] }>()
const curve = defineModel<Curve>({ required: true })

const setup = computed(() => setupOfCurve(plot, curve.value))
const own = computed(() => PARAMETER_NAMES.filter((name) => name in curve.value.changes))
const addable = computed(() =>
  PARAMETER_NAMES.filter(
    (name) =>
      name !== plot.sweep && !own.value.includes(name) && applies(name, setup.value, plot.measure),
  ),
)
const labelFor = (name: ParameterName) => labelOf(name, setup.value, plot.measure)

function change(changes: Curve['changes']): void {
  curve.value = withChanges(curve.value, { ...curve.value.changes, ...changes })
}

function add({ target }: Event): void {
  if (!(target instanceof HTMLSelectElement)) return
  const name = target.value as ParameterName
  target.value = ''
  change({ [name]: setup.value[name] })
}

function drop(name: ParameterName): void {
  const kept = Object.entries(curve.value.changes).filter(([each]) => each !== name)
  curve.value = { ...curve.value, changes: Object.fromEntries(kept) }
}
</script>

<template>
  <div class="stack curve" role="group" :aria-label="`Curve ${curve.label}`">
    <div class="line">
      <TextField
        label="Name"
        :model-value="curve.label"
        @update:model-value="curve = { ...curve, label: $event }"
      />
      <IconButton
        label="Remove this curve"
        :icon="Trash2"
        :disabled="plot.curves.length === 1"
        @click="$emit('remove')"
      />
    </div>
    <div v-for="name in own" :key="name" class="line">
      <ParameterField :name="name" :setup="setup" :measure="plot.measure" @change="change" />
      <IconButton :label="`Use the plot's ${labelFor(name)}`" :icon="X" @click="drop(name)" />
    </div>
    <select aria-label="Add a setting of its own" @change="add">
      <option value="">Add a setting of its own…</option>
      <option v-for="name in addable" :key="name" :value="name">{{ labelFor(name) }}</option>
    </select>
  </div>
</template>

<style scoped>
.curve {
  gap: 6px;
  padding: 6px 8px 8px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: end;
  gap: 4px;
}
</style>
