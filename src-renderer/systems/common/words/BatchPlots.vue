<script setup lang="ts">
import type { BatchView } from '@shared/paging/batch-view'
import { computed, ref, watch } from 'vue'
import CheckField from '../../../components/CheckField.vue'
import EmptyState from '../../../components/EmptyState.vue'
import PanelBox from '../../../components/PanelBox.vue'
import SegmentedChoice from '../../../components/SegmentedChoice.vue'
import { fixed } from '../../../components/format'
import type { Range } from '../../../plots/plot-types'
import PlotPanel from '../../../plots/PlotPanel.vue'
import { usePreference } from '../../../stores/preferences'
import { NO_INPUT } from '../empty-texts'
import { describeErrors, type BatchLayout } from './batch-layout'
import { wordSignalFrame, wordSignalSpec } from './word-signal'
import WordFields from './WordFields.vue'
import WordMap from './WordMap.vue'

const FIRST_CHOSEN_WORD = 2

const props = defineProps<{
  layout: BatchLayout
  inspection?: { batches: BatchView[] }
  isHeld: boolean
}>()
const emit = defineEmits<{ hold: [] }>()

const staysOnPages = usePreference('ermesStaysOnPages', true)
const chosenStart = ref<number>()
const chosenWord = ref(FIRST_CHOSEN_WORD)
const zoom = ref<Range>()
watch(
  () => props.isHeld,
  (isHeld) => isHeld || (chosenStart.value = undefined),
)
watch(chosenWord, () => (zoom.value = undefined))

const batches = computed(() => props.inspection?.batches ?? [])
const options = computed(() =>
  batches.value.map((view) => ({
    value: view.startSeconds,
    label: `${props.layout.nameOf(view)} at ${fixed(view.startSeconds, 1)} s`,
  })),
)

const batch = computed<BatchView | undefined>((shown) => {
  const wanted =
    batches.value.find(({ startSeconds }) => startSeconds === chosenStart.value) ??
    (staysOnPages.value ? batches.value.findLast(props.layout.carriesPages) : undefined) ??
    batches.value.at(-1)
  // Each inspection brings a copy, which is not worth drawing again.
  const isSame = wanted?.startSeconds === shown?.startSeconds && wanted?.snrDb === shown?.snrDb
  return isSame ? shown : wanted
})
const index = computed(() => Math.min(chosenWord.value, (batch.value?.words.length ?? 1) - 1))
const spec = computed(() => wordSignalSpec(batch.value, index.value))
const frame = computed(() => batch.value && wordSignalFrame(props.layout, batch.value, index.value))
const empty = computed(() =>
  props.inspection ? `No ${props.layout.noun.toLowerCase()} has been heard yet.` : NO_INPUT,
)

function choose(startSeconds: number, word = chosenWord.value): void {
  chosenStart.value = startSeconds
  chosenWord.value = word
  emit('hold')
}
</script>

<template>
  <div class="plots">
    <PanelBox :title="`${layout.noun} map`" :class="{ whole: !batch }">
      <template v-if="batch" #tools>
        <span class="hint errors">{{ describeErrors(batch) }}</span>
      </template>
      <template v-if="batch">
        <div class="row choice">
          <SegmentedChoice
            :model-value="batch.startSeconds"
            :label="layout.noun"
            :options="options"
            class="grow"
            @update:model-value="choose($event)"
          />
          <CheckField v-model="staysOnPages" label="Stay on pages" />
        </div>
        <WordMap
          :layout="layout"
          :words="batch.words"
          :chosen="index"
          @choose="choose(batch.startSeconds, $event)"
        />
      </template>
      <EmptyState v-else>{{ empty }}</EmptyState>
    </PanelBox>
    <WordFields v-if="batch" :layout="layout" :word="batch.words[index]" :index="index" />
    <PlotPanel
      v-model:zoom="zoom"
      title="Signal of the word"
      :spec="spec"
      :frame="frame"
      :empty="empty"
      class="whole"
    >
      <template #tools><span class="hint">Shaded: its bits. Red: corrected.</span></template>
    </PlotPanel>
  </div>
</template>

<style scoped>
.plots {
  display: grid;
  grid-template: minmax(0, 1fr) max(125px, 30%) / minmax(0, 7fr) minmax(210px, 3fr);
  gap: var(--gap);
}

.whole {
  grid-column: 1 / -1;
}

.errors {
  padding-right: 6px;
}

.choice {
  font-size: 12px;
  --control-height: 24px;
}
</style>
