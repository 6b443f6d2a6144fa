import type { ErmesInspection, Scope } from '@shared/ermes/inspection'
import { shallowRef, watch } from 'vue'

const FADE_SECONDS = 0.6
/** After a leap like this the picture starts afresh. */
const LONGEST_STEP_SECONDS = 1

/** What adds up from scope to scope. `add` gets the first sample that it has not seen yet. */
export interface Tally {
  cellCount: number
  add(cells: Float32Array, scope: Scope, firstSample: number): void
}

/** A tally over the inspections that follow on one another, in which the older ones fade. */
export function useAfterglow(inspection: () => ErmesInspection | undefined, tally: Tally) {
  const cells = shallowRef<Float32Array>()
  watch(
    inspection,
    (now, before) => {
      if (!now) return void (cells.value = undefined)
      const { scope } = now
      const stepSeconds = before && isSameSource(now, before) ? stepBetween(before.scope, scope) : 0
      const followsOn = stepSeconds > 0 && stepSeconds < LONGEST_STEP_SECONDS
      // A new array each time, because a frozen plot keeps the old one.
      const next = (followsOn && cells.value?.slice()) || new Float32Array(tally.cellCount)
      const kept = Math.exp(-stepSeconds / FADE_SECONDS)
      if (followsOn) for (let cell = 0; cell < next.length; cell++) next[cell] *= kept
      const seen = followsOn ? scope.outputHz.length - stepSeconds * scope.rateHz : 0
      tally.add(next, scope, Math.max(0, Math.round(seen)))
      cells.value = next
    },
    { immediate: true },
  )
  return cells
}

function isSameSource(one: ErmesInspection, other: ErmesInspection): boolean {
  return one.detector === other.detector && one.shown.label === other.shown.label
}

function stepBetween(earlier: Scope, later: Scope): number {
  return later.startSeconds - earlier.startSeconds
}
