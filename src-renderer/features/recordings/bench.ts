// Where the user is in the open recording. It outlasts a visit to another view.
import type { RecordingInfo } from '@shared/api/recording-formats'
import type { RecordedPage, Span } from '@shared/api/recordings'
import { computed, shallowReactive, watch } from 'vue'
import type { Range } from '../../plots/plot-types'
import { recording } from './opened-recording'

export interface Cursor {
  seconds: number
  /** From the centre of I/Q. */
  kilohertz?: number
}

export type CursorName = 'A' | 'B'

interface Bench {
  seconds: number
  chosen?: RecordedPage
  timeZoom?: Range
  frequencyZoom?: Range
  A?: Cursor
  B?: Cursor
  /** Empty for every system, and for the default detector. */
  system: string
  detector: string
}

const fresh = (): Bench => ({
  seconds: 0,
  chosen: undefined,
  timeZoom: undefined,
  frequencyZoom: undefined,
  A: undefined,
  B: undefined,
  system: '',
  detector: '',
})

export const bench = shallowReactive(fresh())

watch(
  () => recording.value?.revision,
  () => Object.assign(bench, fresh()),
  { flush: 'sync' },
)

export const durationOf = ({ frameCount = 0, format }: RecordingInfo) => frameCount / format.rateHz

/** What lies between the cursors, or else what the overview is zoomed to. */
export const selection = computed<Span | undefined>(() => {
  const { A, B, timeZoom } = bench
  if (!A || !B || A.seconds === B.seconds) return timeZoom
  return [Math.min(A.seconds, B.seconds), Math.max(A.seconds, B.seconds)]
})

export const placedCursors = computed(() =>
  (['A', 'B'] as const).flatMap((name): [CursorName, Cursor][] => {
    const cursor = bench[name]
    return cursor ? [[name, cursor]] : []
  }),
)
