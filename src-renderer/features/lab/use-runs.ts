import { canOverlay } from '@shared/features/lab/figure'
import { uncounted } from '@shared/features/lab/run'
import { computed, reactive, shallowRef } from 'vue'
import { useTopic } from '../../stores/connection'
import { draft } from './draft'

/** What the plots show: the latest run, the empty axes of the draft, or a saved run. */
export const choice = shallowRef<'latest' | 'draft' | { name: string }>('latest')
export const overlaidNames = reactive(new Set<string>())

export function useRuns() {
  const latest = useTopic('lab')
  const savedRuns = useTopic('savedRuns')
  const saved = computed(() => savedRuns.value ?? [])
  const shownName = computed(() =>
    typeof choice.value === 'object' ? choice.value.name : undefined,
  )
  const shown = computed(() => {
    if (choice.value === 'latest') return latest.value ?? undefined
    return saved.value.find(({ name }) => name === shownName.value)?.run
  })
  const drawn = computed(() => shown.value ?? uncounted(draft.value))
  const overlays = computed(() =>
    saved.value.filter(
      ({ name, run }) =>
        overlaidNames.has(name) && name !== shownName.value && canOverlay(run, drawn.value),
    ),
  )
  return { latest, saved, shownName, shown, drawn, overlays }
}
