import type { Scope } from '@shared/modem/fsk/scope'
import type { FskInspection } from '@shared/paging/fsk/inspection'
import { shallowReactive, watch } from 'vue'
import { FadingCounts } from './fading-counts'

const FADE_SECONDS = 0.6
/** After a leap like this the picture starts afresh. */
const LONGEST_STEP_SECONDS = 1

/** What adds up from scope to scope. `add` gets the first sample that it has not seen yet. */
export interface Tally {
  cellCount: number
  add(counts: FadingCounts, scope: Scope, firstSample: number): void
}

/**
 * A tally over the inspections that follow on one another, in which the older ones fade.
 * The counts change in place, so a plot of them must be frozen through `frozen`.
 */
export function useAfterglow(inspection: () => FskInspection | undefined, tally: Tally) {
  const counts = new FadingCounts(tally.cellCount)
  const afterglow = shallowReactive({ counts, frozen: false })
  let before: FskInspection | undefined

  function add(now: FskInspection): void {
    const { scope } = now
    const stepSeconds = before && isSameSource(now, before) ? stepBetween(before.scope, scope) : 0
    const followsOn = stepSeconds > 0 && stepSeconds < LONGEST_STEP_SECONDS
    if (followsOn) counts.fade(Math.exp(-stepSeconds / FADE_SECONDS))
    else counts.clear()
    const seen = followsOn ? scope.outputHz.length - stepSeconds * scope.rateHz : 0
    tally.add(counts, scope, Math.max(0, Math.round(seen)))
  }

  watch(
    [inspection, () => afterglow.frozen],
    ([now, frozen]) => {
      if (frozen) return
      if (now) add(now)
      before = now
    },
    { immediate: true },
  )
  return afterglow
}

function isSameSource(one: FskInspection, other: FskInspection): boolean {
  const isSameMode = one.scope.mode.name === other.scope.mode.name
  return isSameMode && one.detector === other.detector && one.shown.label === other.shown.label
}

function stepBetween(earlier: Scope, later: Scope): number {
  return later.startSeconds - earlier.startSeconds
}
