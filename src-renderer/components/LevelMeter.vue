<script setup lang="ts">
import type { SignalLevel } from '@shared/api/station'
import { computed, ref, watch } from 'vue'
import { CLIPPING_DB, levelReading } from './level-reading'

const FLOOR_DB = -60
const CLIPPING_HOLD_MS = 1500

/** `gainDb` is what the device still adds to `level`. The simulation `cannotClip`. */
const props = withDefaults(
  defineProps<{ level?: SignalLevel; gainDb?: number; cannotClip?: boolean }>(),
  { gainDb: 0 },
)

const rmsDb = computed(() => (props.level?.rmsDb ?? -Infinity) + props.gainDb)
const peakDb = computed(() => (props.level?.peakDb ?? -Infinity) + props.gainDb)
const share = (db: number) => `${100 * Math.min(1, Math.max(0, 1 - db / FLOOR_DB))}%`

const clippedDb = ref<number>()
let hold: ReturnType<typeof setTimeout> | undefined
watch(
  () => props.level,
  () => {
    if (props.cannotClip || peakDb.value < CLIPPING_DB) return
    clippedDb.value = peakDb.value
    clearTimeout(hold)
    hold = setTimeout(() => (clippedDb.value = undefined), CLIPPING_HOLD_MS)
  },
)
const reading = computed(() =>
  levelReading({
    peakDb: props.level && peakDb.value,
    clippedDb: clippedDb.value,
    cannotClip: props.cannotClip,
  }),
)
</script>

<template>
  <div class="row" role="group" aria-label="Level">
    <span class="hint">Level</span>
    <div class="scale">
      <div class="rms" :style="{ width: share(rmsDb) }" />
      <div v-if="level" class="peak" :style="{ left: share(peakDb) }" />
    </div>
    <span class="row"
      ><span class="digits figure">{{ reading.figure }}</span>
      <span class="lamp caption" :class="{ clipping: reading.clips }">{{
        reading.lamp
      }}</span></span
    >
  </div>
</template>

<style scoped>
.row {
  flex-wrap: wrap;
  justify-content: end;
  row-gap: 2px;
}

.scale {
  flex: 1 0 120px;
  position: relative;
  height: 12px;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 3px;
  background: var(--well);
}

.rms {
  height: 100%;
  background: var(--good);
}

.peak {
  position: absolute;
  inset-block: 0;
  width: 2px;
  margin-left: -2px;
  background: var(--accent-fill);
}

.figure {
  width: 17ch;
  font-size: 12px;
  text-align: right;
}

.lamp {
  flex: none;
  width: 66px;
  border: 1px solid var(--line);
  border-radius: 3px;
  text-align: center;
}

.clipping {
  background: var(--danger-fill);
  color: var(--on-danger);
}
</style>
