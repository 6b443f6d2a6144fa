<script setup lang="ts">
import { DEVICE_SIMULATED } from '@shared/api/settings'
import { tunedSystem } from '@shared/features/tune/tuned-system'
import { computed } from 'vue'
import ReportButton from '../../components/ReportButton.vue'
import { useTopic } from '../../stores/connection'
import { settings, status, system as pagingSystem } from '../../stores/station'
import CalibrationPanel from './CalibrationPanel.vue'
import ProcedurePanel from './ProcedurePanel.vue'
import ProfilesPanel from './ProfilesPanel.vue'
import ReadingsPanel from './ReadingsPanel.vue'
import SignalPanel from './SignalPanel.vue'
import SimulatorPanel from './SimulatorPanel.vue'
import StepMeters from './StepMeters.vue'
import TunePlots from './TunePlots.vue'
import { useProcedure } from './use-procedure'

const topic = useTopic('tune')
const system = computed(() => {
  const { name } = pagingSystem.value
  return tunedSystem(name, settings.value.systems[name].transmitter)
})
const frame = computed(() => {
  const { name, modulation } = topic.value?.system ?? {}
  const isCurrent = name === system.value.name && modulation === system.value.modulation
  return (isCurrent && topic.value) || undefined
})
const { steps, current, verdicts, signal, highlighted, shown, go, send, pick, forgetVerdicts } =
  useProcedure(system, frame)
const showsDetail = computed(
  () => !signal.value || ['ladder', 'random'].includes(signal.value.kind),
)
</script>

<template>
  <div class="tune-view">
    <div class="stack guide">
      <ProcedurePanel :steps="steps" :current="current" :verdicts="verdicts" @go="go" />
      <SignalPanel :system="system" :signal="signal" class="fixed" @send="send" />
      <ProfilesPanel class="profiles" />
    </div>
    <StepMeters :frame="frame" :readings="shown" class="meters" />
    <ReadingsPanel
      :readings="frame?.readings ?? []"
      :highlighted="highlighted"
      class="readings"
      @pick="pick"
    >
      <template #tools
        ><ReportButton :subject="{ kind: 'tune' }" name="tune" :disabled="!frame"
      /></template>
    </ReadingsPanel>
    <div class="bench">
      <TunePlots
        :system="system"
        :traces="frame?.traces"
        :shows-detail="showsDetail"
        class="grow"
      />
      <CalibrationPanel
        v-if="frame && status.input.format?.kind === 'audio'"
        :frame="frame"
        class="side"
      />
      <SimulatorPanel
        v-else-if="settings.output === DEVICE_SIMULATED"
        :system="system.name"
        class="side"
        @upset="forgetVerdicts"
      />
    </div>
  </div>
</template>

<style scoped>
.tune-view {
  --side-width: clamp(250px, 20vw, 380px);
  display: grid;
  grid-template:
    'guide meters readings' clamp(300px, 38vh, 420px)
    'guide bench bench' minmax(0, 1fr)
    / clamp(250px, 17vw, 320px) minmax(0, 1fr) var(--side-width);
  gap: var(--gap);
}

.guide {
  grid-area: guide;
}

.meters {
  grid-area: meters;
}

.readings {
  grid-area: readings;
}

.bench {
  display: flex;
  grid-area: bench;
  gap: var(--gap);
}

.side {
  width: var(--side-width);
}

.fixed {
  flex: none;
}

.profiles {
  flex: 1 0 100px;
}
</style>
