import type { SpectrumFrame } from '@shared/api/station'
import { computed, ref, watch, type Ref } from 'vue'
import { settings, status, system } from '../../stores/station'
import { systemViews } from '../../systems'
import type { Range } from '../../plots/plot-types'
import { toneRangeKhz } from '../../plots/spectrum-axis'

/** A zoom for the live frequency axis, which starts on the channel. */
export function useChannelZoom(spectrum: Readonly<Ref<SpectrumFrame | null | undefined>>) {
  const wanted = computed((): Range | undefined => {
    const { name, modulation } = system.value
    const { extraChannels, systems } = settings.value
    const format = spectrum.value?.format
    if (format?.kind === 'audio') return toneRangeKhz(modulation)
    if (!format || extraChannels.length > 0) return undefined
    const reachKhz =
      systemViews(name).narrowReachKhz?.(systems[name].transmitter) ?? modulation.bandwidthHz / 1000
    const { frequencyHz } = status.value
    const offsetKhz = (frequencyHz - (format.centerHz ?? frequencyHz)) / 1000
    const isInside = Math.abs(offsetKhz) + reachKhz < format.rateHz / 2000
    return isInside ? [offsetKhz - reachKhz, offsetKhz + reachKhz] : undefined
  })
  const zoom = ref<Range>()
  // By value, so that a new frame does not undo the user's own zoom.
  watch(
    () => String(wanted.value),
    () => (zoom.value = wanted.value),
    { immediate: true },
  )
  return zoom
}
