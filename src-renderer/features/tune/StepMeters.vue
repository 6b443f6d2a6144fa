<script setup lang="ts">
import type { TuneFrame } from '@shared/api/tune'
import type { MeterReading } from '@shared/features/tune/readings'
import { computed } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { fixed } from '../../components/format'
import { status } from '../../stores/station'
import MeterFace from './MeterFace.vue'

const props = defineProps<{ frame?: TuneFrame; readings: MeterReading[] }>()

const advice = computed(() => {
  const fromMeters = props.readings.map((reading) => reading.advice).filter(Boolean)
  return [...new Set([...(props.frame?.warnings ?? []), ...fromMeters])]
})
</script>

<template>
  <PanelBox title="Meters">
    <template #tools>
      <span v-if="frame" class="heard hint">
        {{ frame.heard }}
        <template v-if="frame.snrDb !== undefined">
          · S/N {{ fixed(frame.snrDb) }} dB in 25 kHz
        </template>
      </span>
    </template>
    <template v-if="frame">
      <div class="faces" :class="`of-${readings.length}`">
        <MeterFace v-for="reading in readings" :key="reading.id" :reading="reading" />
      </div>
      <ul class="advice" aria-label="What to turn" tabindex="0">
        <li v-for="line in advice" :key="line">{{ line }}</li>
        <li v-if="advice.length === 0" class="good">On target. Nothing to turn.</li>
      </ul>
    </template>
    <EmptyState v-else-if="status.input.phase === 'running'">The meters are starting…</EmptyState>
    <EmptyState v-else>
      Choose an input in the top bar: a receiver that hears the transmitter, or the simulated air.
    </EmptyState>
  </PanelBox>
</template>

<style scoped>
.heard {
  padding-right: 6px;
}

.faces {
  --largest-digits: clamp(36px, 6vh, 64px);
  display: grid;
  flex: 1;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px;
}

.of-1 {
  grid-template-columns: minmax(0, 1fr);
}

.of-4 {
  --largest-digits: clamp(22px, 3.4vh, 40px);
}

/* Of fixed height, so that nothing jumps as advice comes and goes. */
.advice {
  flex: none;
  height: calc(var(--advice-lines, 3) * 1.4em);
  margin: 0;
  padding: 0 0 0 8px;
  overflow: auto;
  border-left: 2px solid var(--accent-fill);
  font-size: 12px;
  list-style: none;
}

@media (min-height: 900px) {
  .advice {
    --advice-lines: 4;
    font-size: 13px;
  }
}
</style>
