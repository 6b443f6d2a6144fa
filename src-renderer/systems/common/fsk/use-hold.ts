import type { ErmesInspection } from '@shared/systems/ermes/inspection'
import { computed, shallowRef, watch } from 'vue'

/** Keeps one inspection on show. Another detector, channel or part of a recording ends that. */
export function useHold(latest: () => ErmesInspection | undefined) {
  const held = shallowRef<ErmesInspection>()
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

function followsOn(before: ErmesInspection, now: ErmesInspection): boolean {
  const starts = before.batches.map(({ startSeconds }) => startSeconds)
  const sharesBatch = now.batches.some(({ startSeconds }) => starts.includes(startSeconds))
  const designOf = ({ scope }: ErmesInspection) => JSON.stringify(scope.cordic?.design)
  return (
    now.detector === before.detector &&
    designOf(now) === designOf(before) &&
    (sharesBatch || starts.length === 0)
  )
}
