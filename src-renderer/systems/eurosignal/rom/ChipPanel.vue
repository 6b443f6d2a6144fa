<script setup lang="ts">
import { commonDigits } from '@shared/systems/eurosignal/rom/design'
import { ROM_MODELS } from '@shared/systems/eurosignal/rom/models'
import { computed } from 'vue'
import CheckField from '../../../components/CheckField.vue'
import LabelledField from '../../../components/LabelledField.vue'
import PanelBox from '../../../components/PanelBox.vue'
import SegmentedChoice from '../../../components/SegmentedChoice.vue'
import SelectField from '../../../components/SelectField.vue'
import { chip } from './chip'
import ChipIds from './ChipIds.vue'

const MODES = [
  { value: 'design', label: 'Design' },
  { value: 'read', label: 'Read' },
]
const PAGERS = ROM_MODELS.flatMap(({ pagers }) => pagers)
  .sort()
  .map((name) => ({ value: name, label: name }))

const isBoard = computed(() => chip.model.layout.kind === 'board')
const capacity = computed(() => {
  const { mostIds } = chip.model
  if (mostIds > 1)
    return `Up to ${mostIds} IDs, which share digits ${commonDigits(chip.model).join(', ')}.`
  return isBoard.value ? 'The board holds one ID.' : 'The places of only one ID are established.'
})
</script>

<template>
  <PanelBox title="Chip">
    <template #tools>
      <SegmentedChoice v-model="chip.mode" label="Task" :options="MODES" />
    </template>
    <SelectField v-model="chip.pager" label="Pager" :options="PAGERS" />
    <template v-if="chip.mode === 'read'">
      <LabelledField :label="isBoard ? 'Bridges found' : 'Diodes found'">
        <textarea
          v-model="chip.typedLinks"
          class="digits"
          rows="3"
          spellcheck="false"
          :placeholder="isBoard ? 'I-4 II-7 IV-R' : 'A17-K14 A16-K2'"
          :aria-invalid="chip.contents.problem !== undefined"
        />
      </LabelledField>
      <div class="row">
        <p class="hint grow">Click them in the drawing, or type them.</p>
        <button type="button" :disabled="!chip.typedLinks" @click="chip.typedLinks = ''">
          Clear
        </button>
      </div>
    </template>
    <template v-else>
      <div class="ids">
        <LabelledField v-for="slot in chip.model.mostIds" :key="slot" :label="`ID ${slot}`">
          <input v-model="chip.typedIds[slot - 1].value" class="digits" spellcheck="false" />
        </LabelledField>
      </div>
      <p class="hint">{{ capacity }}</p>
      <CheckField
        v-if="chip.model.filler !== undefined"
        v-model="chip.fillUnused"
        label="Block the unused places"
      />
    </template>
    <p v-if="chip.contents.problem" class="error" role="alert">{{ chip.contents.problem }}</p>
    <ChipIds v-else />
  </PanelBox>
</template>

<style scoped>
.ids {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--gap);
}

.ids input {
  font-size: 15px;
}
</style>
