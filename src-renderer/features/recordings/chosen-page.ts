// The page that the user has chosen in a live list, and the way to its signal.
import type { Excerpt } from '@shared/api/recordings'
import type { HeardEntry } from '@shared/api/station'
import { shallowRef, watch } from 'vue'
import { latestOnly } from '../../stores/latest-only'
import { request } from '../../stores/problems'
import { openPath, wantedPage } from './opened-recording'

export const chosen = shallowRef<HeardEntry>()
/** The chosen page's signal: undefined while it is being cut out, null if it is no longer kept. */
export const excerpt = shallowRef<Excerpt | null>()
let opensWhenCut = false

// At once, since the station keeps only its last seconds and the user may read for longer.
const cutOut = latestOnly(async () => {
  const page = chosen.value
  const result = page && ((await request('cutOutPage', page)) ?? null)
  if (page?.serial !== chosen.value?.serial) return
  excerpt.value = result
  if (opensWhenCut) inspectChosen()
})
watch(
  () => chosen.value?.serial,
  () => {
    excerpt.value = undefined
    opensWhenCut = false
    void cutOut()
  },
  { flush: 'sync' },
)

export function inspectChosen(): void {
  opensWhenCut = excerpt.value === undefined
  if (!excerpt.value || !chosen.value) return
  wantedPage.value = { ...excerpt.value, recipient: chosen.value.recipient }
  void openPath(excerpt.value.path)
}
