// Where the user is in the open recording. It outlasts a visit to another view, and a reload.
import type { RecordingInfo } from '@shared/api/recording-formats'
import type { RecordedPage, Span } from '@shared/api/recordings'
import { computed, shallowReactive, watch } from 'vue'
import type { Range } from '../../plots/plot-types'
import { useReloadProof } from '../../stores/reload-proof'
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

/** The bench of one reading of one recording. */
const kept = useReloadProof<{ reading?: string; bench?: Bench }>('bench', {})
const reading = computed(
  () => recording.value && `${recording.value.revision} ${recording.value.path}`,
)

watch(
  reading,
  (now) => Object.assign(bench, fresh(), now && now === kept.value.reading ? kept.value.bench : {}),
  { flush: 'sync' },
)
watch(bench, () => reading.value && (kept.value = { reading: reading.value, bench: { ...bench } }))

export const durationOf = ({ frameCount = 0, format }: RecordingInfo) => frameCount / format.rateHz

export const betweenCursors = computed<Span | undefined>(() => {
  const { A, B } = bench
  if (!A || !B || A.seconds === B.seconds) return undefined
  return [Math.min(A.seconds, B.seconds), Math.max(A.seconds, B.seconds)]
})

/** What lies between the cursors, or else what the overview is zoomed to. */
export const selection = computed(() => betweenCursors.value ?? bench.timeZoom)

export const placedCursors = computed(() =>
  (['A', 'B'] as const).flatMap((name): [CursorName, Cursor][] => {
    const cursor = bench[name]
    return cursor ? [[name, cursor]] : []
  }),
)
