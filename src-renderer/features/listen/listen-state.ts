// What Listen keeps while another view is shown.
import type { HeardEntry } from '@shared/api/station'
import { effectScope, ref, shallowRef, watch } from 'vue'
import type { Range } from '../../plots/plot-types'
import { useTopic } from '../../stores/connection'
import { usePreference } from '../../stores/preferences'
import { chosen } from '../recordings/chosen-page'

/** The station keeps only its latest few hundred. */
const MOST_MESSAGES = 5000

export const zoom = ref<Range>()
export const averagingSeconds = usePreference('listenAveraging', 0.3)
export const holdsPeaks = usePreference('listenPeakHold', false)
export const contrastDb = usePreference('listenContrast', 45)

const messages = shallowRef<HeardEntry[]>([])
let isCollecting = false

/** Oldest first. Once asked for, they are collected in every view. */
export function useMessages() {
  if (!isCollecting) effectScope(true).run(collect)
  isCollecting = true
  return messages
}

function collect(): void {
  const add = (latest?: HeardEntry[]) => {
    if (!latest) return
    // An empty list is one that the user has cleared.
    if (latest.length === 0) chosen.value = undefined
    const older = messages.value.filter(({ serial }) => serial < (latest.at(0)?.serial ?? 0))
    messages.value = [...older, ...latest].slice(-MOST_MESSAGES)
  }
  watch(useTopic('heard'), add, { immediate: true })
}
