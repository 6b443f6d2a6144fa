<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import type { Diagnosis } from '@shared/paging/receiver'
import { computed, ref, watch } from 'vue'
import { crystalPatch } from '../stores/crystal'
import { configure, settings } from '../stores/station'

/** `live` diagnoses are those of the station's input, which a remedy can change. */
const props = defineProps<{ diagnoses: Diagnosis[]; live?: boolean }>()

/** Its diagnosis lingers until the next page is heard, and must not be followed twice. */
const correctedPpm = ref(NaN)
watch(
  () => props.diagnoses.some(({ remedy }) => remedy),
  () => (correctedPpm.value = NaN),
)
const shown = computed(() =>
  props.diagnoses.filter(
    ({ remedy }) => !(remedy && Math.abs(remedy.ppm - correctedPpm.value) < 1),
  ),
)
const isCalm = (code: string) => code === 'idle'
const patchFor = (ppm: number) => (props.live ? crystalPatch(settings.value, ppm) : undefined)

function correct(ppm: number): void {
  correctedPpm.value = ppm
  void configure(patchFor(ppm) ?? {})
}
</script>

<template>
  <div
    v-if="shown.length"
    :class="{ calm: shown.every(({ code }) => isCalm(code)) }"
    class="diagnoses"
    role="status"
  >
    <p v-for="{ code, problem, advice, remedy } in shown" :key="code">
      <Info v-if="isCalm(code)" class="hint" :size="14" /><TriangleAlert
        v-else
        class="warning"
        :size="14"
      />
      <span>
        {{ problem }} <span class="hint">{{ advice }}</span>
        <button v-if="remedy && patchFor(remedy.ppm)" type="button" @click="correct(remedy.ppm)">
          Correct the crystal
        </button>
      </span>
    </p>
  </div>
</template>

<style scoped>
.diagnoses {
  flex: none;
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
  background: color-mix(in srgb, var(--warning) 8%, transparent);
  font-size: 12px;
}

.calm {
  background: none;
}

p {
  display: flex;
  gap: 6px;
}

button {
  display: flex;
  margin-block: 4px 2px;
}

svg {
  flex: none;
  margin-top: 2px;
}
</style>
