import type { RecordingInfo } from '@shared/api/recording-formats'
import type { RecordedPage, RecordingView, ViewRequest } from '@shared/api/recordings'
import { WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { endOf } from '@shared/features/recordings/page-list'
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue'
import { usePreference } from '../../stores/preferences'
import { request } from '../../stores/problems'
import { system } from '../../stores/station'
import { latestOnly } from '../../stores/latest-only'
import { pages } from './opened-recording'
import { bench, durationOf } from './bench'
import { withSpectra, type WaterfallRow } from '../../plots/waterfall-rows'
import { Speaker } from './speaker'
import { useSpaceKey } from './use-space-key'
import { nearestPage, tuningFor } from '@shared/features/recordings/tuning'

const STEP_MS = 50
/** On a computer that cannot keep up, playing slows down and skips nothing. */
const LONGEST_STEP_SECONDS = 0.5

export const isListening = usePreference('listensToRecordings', true)

/** Moves through the open recording, and fetches what the plots show there. */
export function usePlayer(info: RecordingInfo) {
  const duration = durationOf(info)
  const view = shallowRef<RecordingView>()
  const rows = shallowRef<readonly WaterfallRow[]>([])
  const isPlaying = ref(false)
  const speaker = new Speaker()
  /** The page whose channel the receiver is on. */
  const guide = shallowRef(bench.chosen ?? nearestPage(pages.value, bench.seconds))
  let isAlive = true
  /** Whether the waterfall holds the past of this moment. */
  let isInStep = false

  const tuning = computed<ViewRequest['tuning']>(() => {
    const heard = guide.value && tuningFor(guide.value, info.format)
    const chosen = bench.system || (heard?.system ?? system.value.name)
    return { ...heard, system: chosen, detector: bench.detector || undefined }
  })

  async function showStandstill(): Promise<void> {
    const { seconds, chosen } = bench
    const averagedFrom = chosen && Math.max(0, chosen.time)
    const fetched = await request('viewRecording', { seconds, averagedFrom, tuning: tuning.value })
    if (fetched) show(fetched, [])
  }

  function show(fetched: RecordingView, earlierRows: readonly WaterfallRow[]): void {
    view.value = fetched
    rows.value = withSpectra(earlierRows, fetched.history, WATERFALL_SECONDS)
  }

  async function playOn(): Promise<void> {
    let clockMs = performance.now()
    while (isPlaying.value && isInStep) {
      await new Promise((resolve) => setTimeout(resolve, clockMs + STEP_MS - performance.now()))
      const step = Math.min((performance.now() - clockMs) / 1000, LONGEST_STEP_SECONDS)
      clockMs = performance.now()
      const playedFrom = bench.seconds
      const seconds = Math.min(playedFrom + step, duration)
      const fetched = await request('viewRecording', { seconds, playedFrom, tuning: tuning.value })
      // The user may have moved or paused in the meantime.
      if (!isInStep || !isPlaying.value) return
      if (!fetched || seconds === duration) isPlaying.value = false
      if (fetched?.audio && isListening.value) speaker.play(fetched.audio)
      if (fetched) show(fetched, rows.value)
      bench.seconds = seconds
      follow()
    }
  }

  const refresh = latestOnly(async () => {
    const needsStandstill = isAlive && !(isPlaying.value && isInStep)
    isInStep = true
    if (needsStandstill) await showStandstill()
    await playOn()
  })

  /** Keeps the playhead in the overview, and the receiver on the system that is on the air. */
  function follow(): void {
    const { seconds, timeZoom } = bench
    const near = nearestPage(pages.value, seconds)
    if (!isPlaying.value || near?.system !== guide.value?.system) guide.value = bench.chosen ?? near
    if (!timeZoom || (seconds >= timeZoom[0] && seconds <= timeZoom[1])) return
    const width = timeZoom[1] - timeZoom[0]
    const from = Math.max(
      0,
      Math.min(seconds - (isPlaying.value ? 0 : width / 2), duration - width),
    )
    bench.timeZoom = [from, from + width]
  }

  function seek(seconds: number, chosen?: RecordedPage): void {
    Object.assign(bench, { seconds: Math.max(0, Math.min(seconds, duration)), chosen })
    isInStep = false
    follow()
    void refresh()
  }

  function choose(page: RecordedPage): void {
    isPlaying.value = false
    seek(endOf(page), page)
  }

  function togglePlaying(): void {
    isPlaying.value = !isPlaying.value
    if (!isPlaying.value) return void refresh()
    // A chosen page is played from its start, and a finished recording from its own.
    if (bench.chosen) seek(bench.chosen.time)
    else if (bench.seconds >= duration) seek(0)
    else void refresh()
  }

  watch(isPlaying, (plays) => plays || speaker.silence())
  watch([() => bench.system, () => bench.detector], refresh)
  useSpaceKey(togglePlaying)
  onScopeDispose(() => {
    isAlive = isPlaying.value = false
    speaker.silence()
  })
  void refresh()

  return { view, rows, isPlaying, seek, choose, togglePlaying }
}

export type Player = ReturnType<typeof usePlayer>
