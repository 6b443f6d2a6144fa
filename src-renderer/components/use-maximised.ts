import { computed, ref, watch } from 'vue'
import { currentView, usePreference } from '../stores/preferences'

const maximisedCount = ref(0)

/** Whether a panel covers the view, so that the others can be put out of the keyboard's reach. */
export const isViewCovered = computed(() => maximisedCount.value > 0)

/** Whether the panel of this title fills its view. Each view remembers one. */
export function useMaximised(title: () => string) {
  const chosen = usePreference(`maximised:${currentView.value}`, '')
  const isMaximised = computed({
    get: () => chosen.value === title(),
    set: (wanted) => (chosen.value = wanted ? title() : ''),
  })
  watch(
    isMaximised,
    (covers, _before, onCleanup) => {
      if (!covers) return
      maximisedCount.value++
      onCleanup(() => maximisedCount.value--)
    },
    { immediate: true },
  )
  return isMaximised
}
