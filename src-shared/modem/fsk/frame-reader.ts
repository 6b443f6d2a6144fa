// Reads transmissions that begin with a sync word and go on in frames of codewords. A protocol is a
// generator: it yields what the next frame looks like, and gets that frame back.
import { modeRatios } from './bit-ratios'
import { amplitudeOf, likeliestLevel } from './detectors/detector'
import { bitsPerSymbol } from './mode'
import {
  MARGIN_SYMBOLS,
  symbolsLater,
  type Demodulation,
  type FskSignal,
  type Modem,
  type SignalQuality,
  type Sync,
} from './modem'
import type { SoftWord } from './soft-word'
import { patternOf, PEAK_REACH_SYMBOLS, type SyncWord } from './sync-word'

/** A word is taken as read below this probability of being wrong. */
export const TRUSTED_ERROR_PROBABILITY = 0.01
/** The search goes on in pieces of this length, since each must overlap the next by a sync word. */
const SEARCH_SECONDS = 0.24
/** A recording may begin just inside a sync word's preamble. */
const EARLIEST_START_SECONDS = -0.02
/** Below this, a frame's sync word is not there. */
const LEAST_SYNC_MATCH = 0.5
/** No transmission keeps to one level for so long: this is a bare carrier, or silence. */
const LONGEST_RUN_SYMBOLS = 96
/** How much longer than its nominal time a frame may take. */
const SLOWEST_CLOCK = 1.03

export interface FrameRequest {
  /** The known symbols with which the frame begins. Their mode is the frame's. */
  word: SyncWord
  /** With those of `word`. */
  symbolCount: number
  /** The frame's words, about in their order on the air. It is called for each way of reading. */
  decode(ratios: Float32Array): SoftWord[]
}

/** A frame as the modem read it best. */
export interface FrameReading {
  sync: Sync
  symbolCount: number
  /**
   * For each bit, the log of the odds for a 1. From the lowest frequency up, the levels are 0 and 1,
   * or 00, 01, 11 and 10. It is 0 beyond the end of the input and on a bare carrier.
   */
  ratios: Float32Array
  words: SoftWord[]
  /** How many words there are up to the last one that is trusted. */
  liveWords: number
  /** The correlation of the first symbols with the sync word. Below 0.5 it is not there. */
  syncMatch: number
  quality: SignalQuality
}

/** Ends when the transmission does. */
export type Transmission<Frame> = Generator<FrameRequest, void, Frame>

export const isTrustedWord = (word: SoftWord) => word.errorProbability < TRUSTED_ERROR_PROBABILITY
export const hasSync = ({ syncMatch }: Pick<FrameReading, 'syncMatch'>) =>
  syncMatch >= LEAST_SYNC_MATCH

/** Any steady or alternating level spells the words of all zeros or all ones, so they prove nothing. */
export function countTelling(words: SoftWord[]): number {
  return words.filter((word) => isTrustedWord(word) && (word.codeword & (word.codeword + 1)) !== 0)
    .length
}

export interface FrameListener<Frame> {
  begin(word: SyncWord): Transmission<Frame>
  /** Makes of each reading what the transmission is given. */
  describe(reading: FrameReading): Frame
}

export class FrameReader<Frame> {
  /** Where the search goes on. */
  private cursor: number
  private candidates: Sync[] = []
  /** A sync before this lies within what has been read. */
  private readUntil = -Infinity
  private pending?: { sync: Sync; request: FrameRequest; transmission: Transmission<Frame> }
  private inputEnd = Infinity
  private readonly searchLead: number

  constructor(
    private readonly modem: Modem,
    signal: FskSignal,
    private readonly listener: FrameListener<Frame>,
  ) {
    const reachSeconds = signal.syncWords.map(
      ({ levels, mode }) => (levels.length + 2 * PEAK_REACH_SYMBOLS) / mode.symbolRateHz,
    )
    this.searchLead = Math.max(...reachSeconds) * modem.rateHz
    this.cursor = Math.floor(EARLIEST_START_SECONDS * modem.rateHz)
  }

  /** The frame that is on the air, as far as is known. */
  get current(): Sync | undefined {
    return this.pending?.sync
  }

  /** Does all that the modem's samples allow. */
  advance(): void {
    while (this.pending ? this.read(this.pending) : this.search());
  }

  /** The input has ended at this sample position. */
  finish(inputEnd: number): void {
    this.inputEnd = inputEnd
    this.advance()
  }

  private hasArrived(position: number): boolean {
    return position <= this.modem.end || this.inputEnd < Infinity
  }

  /** Returns whether it got any further. */
  private search(): boolean {
    const sync = this.candidates.shift()
    if (sync) {
      if (sync.start >= this.readUntil) this.ask(this.listener.begin(sync.word), sync)
      return true
    }
    const from = Math.max(this.cursor, Math.floor(this.readUntil))
    const to = from + Math.round(SEARCH_SECONDS * this.modem.rateHz)
    if (from >= this.inputEnd || !this.hasArrived(to + this.searchLead)) return false
    this.candidates = [...this.modem.search(from, to)]
    this.cursor = to
    return true
  }

  private ask(transmission: Transmission<Frame>, before: Sync, frame?: Frame): void {
    const { done, value: request } = frame ? transmission.next(frame) : transmission.next()
    this.pending = done
      ? undefined
      : { transmission, request, sync: inModeOf(request.word, before) }
  }

  /** Returns whether the frame had arrived. */
  private read({ sync, request, transmission }: NonNullable<typeof this.pending>): boolean {
    const { symbolCount, word } = request
    if (!this.hasArrived(symbolsLater(sync, symbolCount * SLOWEST_CLOCK + MARGIN_SYMBOLS).start)) {
      return false
    }
    const reading = this.bestReading(sync, request)
    if (hasSync(reading)) {
      // Another transmission may have begun as soon as this one was last heard.
      const liveSymbols = liveSymbolsOf(reading) - MARGIN_SYMBOLS
      const symbols = Math.max(word.levels.length / 2, liveSymbols)
      this.readUntil = Math.max(this.readUntil, symbolsLater(reading.sync, symbols).start)
    }
    this.ask(transmission, symbolsLater(reading.sync, symbolCount), this.listener.describe(reading))
    if (sync.start > this.inputEnd && this.pending) {
      transmission.return()
      this.pending = undefined
    }
    return true
  }

  private bestReading(sync: Sync, request: FrameRequest): FrameReading {
    let best: FrameReading | undefined
    for (const demodulation of this.modem.demodulate(sync, request.symbolCount)) {
      const reading = this.decode(demodulation, request)
      if (!best || merit(reading) > merit(best)) best = reading
      if (reading.words.every(isTrustedWord) || best.syncMatch < LEAST_SYNC_MATCH / 2) break
    }
    if (!best) throw new Error('The modem gave no reading')
    return best
  }

  private decode({ sync, metrics, measure }: Demodulation, request: FrameRequest): FrameReading {
    const { word, symbolCount } = request
    const levels = new Uint8Array(symbolCount).map((_, n) => likeliestLevel(metrics, n))
    const ratios = modeRatios(metrics, word.mode.levels)
    const bits = bitsPerSymbol(word.mode)
    const arrived = Math.round((this.inputEnd - sync.start) / sync.samplesPerSymbol)
    ratios.fill(0, Math.max(0, arrived) * bits)
    eraseLongRuns(ratios, levels, bits)
    const head = Float32Array.from(levels.subarray(0, word.levels.length), (level, n) =>
      ratios[n * bits] === 0 ? 0 : amplitudeOf(level, word.mode.levels),
    )
    const words = request.decode(ratios)
    const liveWords = words.findLastIndex(isTrustedWord) + 1
    const reading = { sync, symbolCount, ratios, words, liveWords }
    const measured = Math.max(word.levels.length, liveSymbolsOf(reading))
    const quality = measure(levels.subarray(0, measured))
    return { ...reading, quality, syncMatch: patternOf(word).fit(head).correlation }
  }
}

/** Up to where the transmitter was heard. */
export function liveSymbolsOf(
  reading: Pick<FrameReading, 'symbolCount' | 'words' | 'liveWords'>,
): number {
  return Math.floor((reading.symbolCount * reading.liveWords) / Math.max(1, reading.words.length))
}

/** The sync word counts for less than any one word. */
const merit = ({ words, syncMatch }: FrameReading) =>
  countTelling(words) + Number(hasSync({ syncMatch })) / 2

function inModeOf(word: SyncWord, sync: Sync): Sync {
  const [before, after] = [sync.word.mode, word.mode]
  if (before === after) return { ...sync, word }
  const samplesPerSymbol = (sync.samplesPerSymbol * before.symbolRateHz) / after.symbolRateHz
  return { ...sync, word, samplesPerSymbol, audioPath: undefined }
}

function eraseLongRuns(ratios: Float32Array, levels: Uint8Array, bits: number): void {
  for (let first = 0, end = 1; end <= levels.length; end++) {
    if (levels[end] === levels[first]) continue
    if (end - first > LONGEST_RUN_SYMBOLS) ratios.fill(0, first * bits, end * bits)
    first = end
  }
}
