// A batch or frame, word by word, for Inspect. Plain data, so that a window can import it.

const KEPT_BATCHES = 3
const WAVEFORM_UNIT = 20
const LARGEST_BYTE = 127

export interface WordView<Role extends string = string> {
  /** `silent` is for a word that was not sent. */
  role: Role
  /** Before and after correction: the bits that differ were corrected. */
  heard: number
  value: number
  correctedBits: number
  /** No reading is likely enough. `value` is then the best guess. */
  lost: boolean
  /** The probability that `value` is wrong. */
  doubt: number
  /** Name and value, ready to show. */
  fields: [string, string][]
  /** From the start of the input. Words that are interleaved share their stretch. */
  startSeconds: number
  durationSeconds: number
  /** Its place in the turns that those words take, if that is not their order in the list. */
  turn?: number
}

export interface BatchView<Role extends string = string> {
  /** From the start of the input. It also tells one batch from another. */
  startSeconds: number
  durationSeconds: number
  snrDb: number
  /** In their order before interleaving. */
  words: WordView<Role>[]
  /** The frequency from `startSeconds` on. The outer levels lie at ±3 times `waveformUnit`. */
  waveform: Int8Array
  waveformUnit: number
  waveformRateHz: number
}

/** From a waveform whose outer levels are ±3. */
export function viewWaveform(waveform: Float32Array, durationSeconds: number) {
  const toByte = (value: number) =>
    Math.max(-LARGEST_BYTE, Math.min(LARGEST_BYTE, Math.round(value * WAVEFORM_UNIT)))
  return {
    waveform: new Int8Array(waveform.map(toByte)),
    waveformUnit: WAVEFORM_UNIT,
    waveformRateHz: waveform.length / durationSeconds,
  }
}

/** A channel's batches for inspection. Few channels are looked at, so a view is made on demand. */
export class RecentBatches<View> {
  private readonly kept: { carriesPages: boolean; makeView(): View; view?: View }[] = []
  private latestViews?: View[]

  /** The oldest batch without pages makes room, or else the oldest. */
  add(carriesPages: boolean, makeView: () => View): void {
    const { kept } = this
    if (kept.length === KEPT_BATCHES) {
      const oldestIdle = kept.findIndex((each) => !each.carriesPages)
      kept.splice(Math.max(0, oldestIdle), 1)
    }
    kept.push({ carriesPages, makeView })
    this.latestViews = undefined
  }

  /** The oldest first. The same array until another batch is added. */
  views(): View[] {
    this.latestViews ??= this.kept.map((each) => (each.view ??= each.makeView()))
    return this.latestViews
  }
}
