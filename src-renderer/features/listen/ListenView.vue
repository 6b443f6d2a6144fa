<script setup lang="ts">
import { computed, watch } from 'vue'
import { megahertz } from '../../components/format'
import SplitView from '../../components/SplitView.vue'
import type { Surface } from '../../plots/plot-types'
import { provideSignalSource } from '../../plots/signal-source'
import { hertzAt, positionOf, radioAxis, useFrequencyAxis } from '../../plots/spectrum-axis'
import { useTopic } from '../../stores/connection'
import { configure, noInput, system, systems, tunedHz } from '../../stores/station'
import { inspectChosen } from '../recordings/chosen-page'
import { paintLandmarks, paintTunedBand } from './band-marks'
import BandSpectrum from './BandSpectrum.vue'
import BandWaterfall from './BandWaterfall.vue'
import FieldsPanel from './FieldsPanel.vue'
import { landmarksOf, patchForClick } from './landmarks'
import { useMessages, zoom } from './listen-state'
import MessagesPanel from './MessagesPanel.vue'
import ReceiverPanel from './ReceiverPanel.vue'

/** A click snaps to a landmark within this share of the shown band. */
const SNAP_SHARE = 0.01

const spectrum = useTopic('spectrum')
const messages = useMessages()
const axis = useFrequencyAxis(() => spectrum.value, radioAxis)
provideSignalSource({ whyEmpty: () => noInput.value })

const landmarks = computed(() => landmarksOf(systems.value, messages.value))
const paintMarks = computed(() => {
  const [scale, marks] = [axis.value, landmarks.value]
  const tuned = { frequencyHz: tunedHz.value, widthHz: system.value.modulation.bandwidthHz }
  return (surface: Surface) => {
    if (!scale.isOnAir) return
    paintTunedBand(surface, scale, tuned)
    paintLandmarks(surface, scale, marks)
  }
})

const isOnAxis = (x: number) => x >= axis.value.range[0] && x <= axis.value.range[1]
const hint = computed(() => {
  if (!axis.value.isOnAir) return ''
  return isOnAxis(positionOf(axis.value, tunedHz.value))
    ? 'Click to tune, wheel to zoom, drag to pan'
    : `${megahertz(tunedHz.value, 4)} MHz lies outside this band. Click to tune.`
})

watch(axis, () => {
  if (spectrum.value && !zoom.value?.every(isOnAxis)) zoom.value = undefined
})

function tune({ x }: { x: number }): void {
  if (!axis.value.isOnAir) return
  const [least, most] = zoom.value ?? axis.value.range
  const reachHz = SNAP_SHARE * (most - least) * axis.value.unitHz
  void configure(patchForClick(landmarks.value, hertzAt(axis.value, x), reachHz))
}
</script>

<template>
  <SplitView name="listen" :shares="{ band: 78, side: 22 }" :least-px="{ side: 290 }">
    <template #band>
      <SplitView name="listen-band" down :shares="{ spectrum: 27, waterfall: 38, messages: 35 }">
        <template #spectrum>
          <BandSpectrum :spectrum="spectrum" :axis="axis" :paint-marks="paintMarks" @pick="tune">
            <span class="hint">{{ hint }}</span>
          </BandSpectrum>
        </template>
        <template #waterfall
          ><BandWaterfall :axis="axis" :messages="messages" @pick="tune"
        /></template>
        <template #messages><MessagesPanel :messages="messages" @open="inspectChosen" /></template>
      </SplitView>
    </template>
    <template #side>
      <ReceiverPanel class="receiver" />
      <FieldsPanel class="grow" />
    </template>
  </SplitView>
</template>

<style scoped>
.receiver {
  flex: none;
}
</style>
