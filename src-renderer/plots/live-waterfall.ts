import { effectScope, shallowRef, watch } from 'vue'
import { useTopic } from '../stores/connection'
import { withSpectra, type WaterfallRow } from './waterfall-rows'

const LIVE_HISTORY_SECONDS = 30

const rows = shallowRef<readonly WaterfallRow[]>([])
let isFollowing = false

/** The input's recent spectra. Once a view has asked, they are kept up while others are shown. */
export function useLiveWaterfall() {
  if (!isFollowing) effectScope(true).run(follow)
  isFollowing = true
  return rows
}

function follow(): void {
  watch(useTopic('spectrum', { inBackground: true }), (spectrum) => {
    if (spectrum) rows.value = withSpectra(rows.value, [spectrum], LIVE_HISTORY_SECONDS)
  })
}
