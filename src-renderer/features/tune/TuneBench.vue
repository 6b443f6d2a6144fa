<script setup lang="ts">
import { hasSimulatedRadio } from '@shared/api/settings'
import { describeTarget, type TunedSystem } from '@shared/features/tune/target'
import { computed, toRef } from 'vue'
import ReportButton from '../../components/ReportButton.vue'
import SplitView from '../../components/SplitView.vue'
import { useTopic } from '../../stores/connection'
import { settings, status } from '../../stores/station'
import CalibrationPanel from './CalibrationPanel.vue'
import ProcedurePanel from './ProcedurePanel.vue'
import ProfilesPanel from './ProfilesPanel.vue'
import ReadingsPanel from './ReadingsPanel.vue'
import SignalPanel from './SignalPanel.vue'
import SimulatorPanel from './SimulatorPanel.vue'
import StepMeters from './StepMeters.vue'
import TunePlots from './TunePlots.vue'
import { useProcedure } from './use-procedure'

const props = defineProps<{ system: TunedSystem }>()

const topic = useTopic('tune')
const frame = computed(() => {
  const isCurrent =
    topic.value && describeTarget(topic.value.system) === describeTarget(props.system)
  return (isCurrent && topic.value) || undefined
})
const { state, signal, go, send, pick, forget } = useProcedure(toRef(props, 'system'), frame)

const showsDetail = computed(
  () => !signal.value || signal.value.kind === (props.system.fsk ? 'random' : 'ladder'),
)
const isAudio = computed(() => status.value.input.format?.kind === 'audio')
</script>

<template>
  <SplitView
    name="tune"
    :shares="{ guide: 21, meters: 56, readings: 23 }"
    :least-px="{ guide: 240, readings: 250 }"
  >
    <template #guide>
      <ProcedurePanel
        :steps="state.steps"
        :current="state.current"
        :verdicts="state.verdicts"
        @go="go"
      />
      <SignalPanel :system="system" :signal="signal" class="fixed" @send="send" />
      <ProfilesPanel class="profiles" />
    </template>
    <template #meters>
      <SplitView
        name="tune-meters"
        down
        :shares="{ meters: 1, plots: 3 }"
        :least-px="{ meters: 304 }"
      >
        <template #meters>
          <StepMeters :frame="frame" :readings="state.shown" :guidance="state.guidance" @go="go" />
        </template>
        <template #plots>
          <TunePlots :system="system" :traces="frame?.traces" :shows-detail="showsDetail" />
        </template>
      </SplitView>
    </template>
    <template #readings>
      <ReadingsPanel
        :readings="state.readings"
        :highlighted="state.highlighted"
        class="grow"
        @pick="pick"
      >
        <template #tools>
          <ReportButton :subject="{ kind: 'tune' }" name="tune" :disabled="!frame" />
        </template>
      </ReadingsPanel>
      <CalibrationPanel v-if="frame && isAudio" :frame="frame" class="fixed" />
      <SimulatorPanel
        v-else-if="hasSimulatedRadio(settings)"
        :system="system"
        class="fixed"
        @upset="forget"
      />
    </template>
  </SplitView>
</template>

<style scoped>
.fixed {
  flex: none;
}

.profiles {
  flex: 1 0 76px;
}
</style>
