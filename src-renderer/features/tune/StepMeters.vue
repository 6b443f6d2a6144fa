<script setup lang="ts">
import { DEVICE_SIMULATED } from '@shared/api/settings'
import type { TuneFrame } from '@shared/api/tune'
import type { Guidance } from '@shared/features/tune/procedure'
import { TOO_NOISY, type MeterReading } from '@shared/features/tune/readings'
import { computed } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import PanelBox from '../../components/PanelBox.vue'
import { fixed } from '../../components/format'
import { settings, status } from '../../stores/station'
import MeterFace from './MeterFace.vue'

const props = defineProps<{ frame?: TuneFrame; readings: MeterReading[]; guidance: Guidance }>()
defineEmits<{ go: [index: number] }>()

const isTooFar = computed(
  () => settings.value.input === DEVICE_SIMULATED && props.guidance.lines.includes(TOO_NOISY),
)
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
      <div class="row">
        <ul class="advice grow" aria-label="What to turn" tabindex="0">
          <li v-for="line in guidance.lines" :key="line" :class="{ good: guidance.isDone }">
            {{ line }}
          </li>
          <li v-if="isTooFar" class="hint">On the simulated air, raise the Signal slider.</li>
          <li v-for="line in frame.warnings" :key="line" class="warning">{{ line }}</li>
        </ul>
        <button
          v-if="guidance.goTo !== undefined"
          type="button"
          @click="$emit('go', guidance.goTo)"
        >
          Go to step {{ guidance.goTo + 1 }}
        </button>
      </div>
      <div class="faces">
        <MeterFace v-for="reading in readings" :key="reading.id" :reading="reading" />
      </div>
    </template>
    <EmptyState v-else-if="status.input.phase === 'running'">The meters are starting…</EmptyState>
    <EmptyState v-else-if="status.input.phase === 'failed'">
      The input has failed: {{ status.input.problem }}
    </EmptyState>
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
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 6px;
}

.faces > * {
  flex: 1 1 220px;
  min-height: 88px;
}

/* Of fixed height, so that nothing jumps as advice comes and goes. */
.advice {
  height: calc(3 * 1.4em);
  margin: 0;
  padding: 0 0 0 8px;
  overflow: auto;
  border-left: 2px solid var(--accent-fill);
  font-size: 12px;
  list-style: none;
}

@media (min-height: 900px) {
  .advice {
    font-size: 13px;
  }
}
</style>
