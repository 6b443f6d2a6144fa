<script setup lang="ts">
import { Download } from '@lucide/vue'
import { designCordic } from '@shared/modem/fsk/detectors/cordic-loop'
import { chipSettingsSchema, type ChipFile } from '@shared/modem/fsk/detectors/chip-settings'
import { adderBitsOf } from '@shared/modem/fsk/detectors/chip-cost'
import type { Setup } from '@shared/paging/offers/lab/setup'
import type { Run } from '@shared/features/lab/run'
import { computed, shallowRef, watch } from 'vue'
import ParameterGrid from '../../components/ParameterGrid.vue'
import PanelBox from '../../components/PanelBox.vue'
import { saveFile } from '../../stores/files'
import { request } from '../../stores/problems'

const NAMES = ['iterations', 'wordBits', 'converterBits', 'loopGain', 'boxcarSamples'] as const

const { setup, run } = defineProps<{ setup: Setup; run?: Run | null }>()
const emit = defineEmits<{ change: [changes: Partial<Setup>] }>()

const settings = computed(() => chipSettingsSchema.parse(setup))
const design = computed(() => designCordic(settings.value))
const cheapest = computed(() => {
  const found = run?.state === 'done' && run.search?.cheapest
  return found
    ? chipSettingsSchema.parse({ ...run.experiment.plots[0].setup, ...found })
    : undefined
})

const files = shallowRef<ChipFile[]>([])
watch(
  settings,
  async (wanted) => {
    files.value = (await request('designChip', wanted)) ?? []
  },
  { immediate: true },
)

const change = (changes: Partial<Setup>) => emit('change', changes)
</script>

<template>
  <div class="stack">
    <PanelBox title="Fixed-point setting" class="setting">
      <template #tools>
        <button v-if="cheapest" type="button" @click="change(cheapest)">
          Take the cheapest that was found
        </button>
      </template>
      <ParameterGrid :names="NAMES" :setup="setup" @change="change" />
      <p class="hint">
        No multiplier: K is
        {{ design.gainShifts.length === 1 ? 'one shift' : `${design.gainShifts.length} shifts` }},
        for a loop gain of {{ design.loopGain.toFixed(2) }}. The adders are
        {{ adderBitsOf(design) }} bits wide in all. The test bench compares every output sample with
        the model that draws the curves.
      </p>
      <div class="fields">
        <button
          v-for="{ name, text } in files"
          :key="name"
          type="button"
          @click="saveFile(name, text)"
        >
          <Download />{{ name }}
        </button>
      </div>
    </PanelBox>
    <PanelBox title="Verilog" class="grow">
      <pre class="digits">{{ files[0]?.text }}</pre>
    </PanelBox>
  </div>
</template>

<style scoped>
.setting {
  flex: none;
}

pre {
  margin: 0;
  font-size: 11px;
}
</style>
