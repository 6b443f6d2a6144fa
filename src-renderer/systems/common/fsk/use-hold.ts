import type { BatchInspection } from '@shared/paging/fsk/inspection'
import { computed, shallowRef, watch } from 'vue'

/** Keeps one inspection on show. Another detector, channel or part of a recording ends that. */
export function useHold(latest: () => BatchInspection | undefined) {
  const held = shallowRef<BatchInspection>()
  watch(latest, (now, before) => {
    if (!now || !before || !followsOn(before, now)) held.value = undefined
  })
  return {
    shown: computed(() => held.value ?? latest()),
    isHeld: computed({
      get: () => held.value !== undefined,
      set: (isHeld) => (held.value = isHeld ? (held.value ?? latest()) : undefined),
    }),
  }
}

function followsOn(before: BatchInspection, now: BatchInspection): boolean {
  const starts = before.batches.map(({ startSeconds }) => startSeconds)
  const sharesBatch = now.batches.some(({ startSeconds }) => starts.includes(startSeconds))
  const designOf = ({ scope }: BatchInspection) => JSON.stringify(scope.cordic?.design)
  return (
    now.detector === before.detector &&
    designOf(now) === designOf(before) &&
    (sharesBatch || starts.length === 0)
  )
}
