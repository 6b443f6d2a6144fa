// The air interface of ITU-R Recommendation M.584, "Radiopaging code No. 1".

export const BAUDS = [512, 1200, 2400] as const
export type Baud = (typeof BAUDS)[number]
/** The rate of the amateur network DAPNET, and of most pagers. */
export const USUAL_BAUD = 1200
export const BAUDS_BY_USE: readonly Baud[] = [USUAL_BAUD, 512, 2400]

/** For channels of 20 or 25 kHz, and of 12.5 kHz. A 1 is the lower frequency. */
export const DEVIATIONS_HZ = [4500, 2500] as const

/** `1010…`, as long as a batch and a word, so that a pager that sleeps through batches sees it. */
export const PREAMBLE_BITS = 576
export const PREAMBLE_WORD = 0xaaaaaaaa
export const SYNC_WORD = 0x7cd215d8
export const IDLE_WORD = 0x7a89c197

export const WORD_BITS = 32
export const FRAMES = 8
const FRAME_WORDS = 2
/** The words of a batch that follow its sync word. */
export const BATCH_PLACES = FRAMES * FRAME_WORDS
export const BATCH_BITS = (1 + BATCH_PLACES) * WORD_BITS

/** The frame of a place, which may be counted on over several batches. */
export function frameAt(place: number): number {
  return Math.floor(place / FRAME_WORDS) % FRAMES
}

/** Of a message word. */
export const DATA_BITS = 20
export const LAST_RIC = 2 ** 21 - 1
export const LAST_FUNCTION = 3
export const FUNCTION_LETTERS = ['A', 'B', 'C', 'D']

export const MESSAGE_TYPES = ['tone', 'numeric', 'alpha'] as const
export type PocsagType = (typeof MESSAGE_TYPES)[number]
export type TextType = Exclude<PocsagType, 'tone'>

/** The type of a page is not sent. These functions stand for it by convention only. */
export const USUAL_FUNCTIONS: Record<PocsagType, number> = { numeric: 0, tone: 1, alpha: 3 }
