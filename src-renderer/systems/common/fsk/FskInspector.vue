<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import type { BatchInspection } from '@shared/paging/fsk/inspection'
import { computed, ref } from 'vue'
import SegmentedChoice from '../../../components/SegmentedChoice.vue'
import type { Range } from '../../../plots/plot-types'
import { usePreference } from '../../../stores/preferences'
import { useSystemSettings } from '../../../stores/station'
import BatchPlots from '../words/BatchPlots.vue'
import CordicPlots from './CordicPlots.vue'
import DetectorControls from './DetectorControls.vue'
import { FIRST_ZOOM_MS } from './loop-plots'
import LoopPlots from './LoopPlots.vue'
import ReceiverStatus from './ReceiverStatus.vue'
import SymbolPlots from './SymbolPlots.vue'
import { useHold } from './use-hold'
import type { InspectorOptions } from './inspector-options'

/** `hideSettings` is for an inspection that the station's receiver settings have no say in. */
const props = defineProps<{
  inspection?: BatchInspection
  hideSettings?: boolean
  options: InspectorOptions
}>()

const tabs = [
  { value: 'symbols', label: 'Symbols' },
  { value: 'loop', label: 'Loop' },
  { value: 'cordic', label: 'CORDIC' },
  { value: 'batch', label: props.options.layout.noun },
]
const tab = usePreference(`${props.options.system}InspectorTab`, 'symbols')
const inspectedChannel = useSystemSettings<{ inspectedChannel: string }>(
  props.options.system,
  'receiver',
)('inspectedChannel')
const { shown, isHeld } = useHold(() => props.inspection)
const timeZoom = ref<Range | undefined>(FIRST_ZOOM_MS)
const channels = computed(() => (props.hideSettings ? [] : (props.inspection?.channels ?? [])))
</script>

<template>
  <div class="stack inspector">
    <section aria-label="Receiver" class="stack receiver">
      <component
        :is="options.controls"
        v-if="options.controls && !hideSettings && tab === 'batch'"
      />
      <DetectorControls
        v-else-if="!hideSettings && inspection?.detector !== 'audio'"
        :system="options.system"
      />
      <div class="row">
        <SegmentedChoice v-model="tab" label="Plots" :options="tabs" class="tabs" />
        <ReceiverStatus
          :inspection="shown"
          :network="shown && options.networkOf?.(shown)"
          class="grow"
        />
        <select
          v-if="channels.length > 1"
          v-model="inspectedChannel"
          aria-label="Channel to inspect"
        >
          <option value="">Strongest</option>
          <option v-for="{ label } in channels" :key="label" :value="label">
            Channel {{ label }}
          </option>
        </select>
        <button
          type="button"
          :class="{ primary: isHeld }"
          :disabled="!inspection"
          @click="isHeld = !isHeld"
        >
          <component :is="isHeld ? Play : Pause" />{{ isHeld ? 'Follow' : 'Hold' }}
        </button>
      </div>
    </section>
    <LoopPlots v-if="tab === 'loop'" v-model:zoom="timeZoom" :inspection="shown" class="grow" />
    <CordicPlots
      v-else-if="tab === 'cordic'"
      v-model:zoom="timeZoom"
      :inspection="shown"
      class="grow"
      @hold="isHeld = true"
    />
    <BatchPlots
      v-else-if="tab === 'batch'"
      :layout="options.layout"
      :inspection="shown"
      :is-held="isHeld"
      class="grow"
      @hold="isHeld = true"
    />
    <SymbolPlots v-else :inspection="shown" class="grow" />
  </div>
</template>

<style scoped>
/* The plots rearrange themselves where there is little height, as under a recording's overview. */
.inspector {
  container-type: size;
}

.receiver {
  flex: none;
  padding: 6px 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
}

.tabs {
  flex: 0 0 max(260px, 30%);
}
</style>
