// Reads transmissions that begin with a sync word and go on in frames of codewords. A protocol is a
// generator: it yields what the next frame looks like, and gets that frame back.
import {
  hasSync,
  liveSymbolsOf,
  readFrame,
  type FrameReading,
  type FrameRequest,
} from './frame-reading'
import { MARGIN_SYMBOLS, symbolsLater, type FskSignal, type Modem, type Sync } from './modem'
import { PEAK_REACH_SYMBOLS, type SyncWord } from './sync-word'

export { isTrustedWord, type FrameRequest } from './frame-reading'

/** The search goes on in pieces of this length, since each must overlap the next by a sync word. */
const SEARCH_SECONDS = 0.24
/** A recording may begin just inside a sync word's preamble. */
const EARLIEST_START_SECONDS = -0.02
/** How much longer than its nominal time a frame may take. */
const SLOWEST_CLOCK = 1.03

/** Ends when the transmission does. */
export type Transmission<Frame> = Generator<FrameRequest, void, Frame>

interface FrameListener<Frame> {
  begin(word: SyncWord): Transmission<Frame>
  /** A decoy has been heard. */
  pass(sync: Sync): void
  /** Makes of each reading what the transmission is given. */
  describe(reading: FrameReading): Frame
}

interface Pending<Frame> {
  sync: Sync
  request: FrameRequest
  transmission: Transmission<Frame>
  isOnlyDue: boolean
}

export class FrameReader<Frame> {
  /** Where the search goes on. */
  private cursor: number
  private candidates: Sync[] = []
  /** A sync before this lies within what has been read. */
  private readUntil = -Infinity
  private pending?: Pending<Frame>
  private inputEnd = Infinity
  private readonly searchLead: number

  constructor(
    private readonly modem: Modem,
    private readonly signal: FskSignal,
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
      if (!this.signal.syncWords.includes(sync.word)) this.listener.pass(sync)
      else if (sync.start >= this.readUntil) this.ask(this.listener.begin(sync.word), sync, 0)
      return true
    }
    const from = Math.max(this.cursor, Math.floor(this.readUntil))
    const to = from + Math.round(SEARCH_SECONDS * this.modem.rateHz)
    if (from >= this.inputEnd || !this.hasArrived(to + this.searchLead)) return false
    this.candidates = [...this.modem.search(from, to)]
    this.cursor = to
    return true
  }

  /** `symbolCount` symbols from `before` on have been read. */
  private ask(
    transmission: Transmission<Frame>,
    before: Sync,
    symbolCount: number,
    frame?: Frame,
  ): void {
    const { done, value: request } = frame ? transmission.next(frame) : transmission.next()
    this.pending = undefined
    if (done) return
    const next = symbolsLater(before, request.startsOver ? 0 : symbolCount)
    const isOnlyDue = frame !== undefined && !request.startsOver
    this.pending = { transmission, request, isOnlyDue, sync: inModeOf(request.word, next) }
  }

  /** Returns whether the frame had arrived. */
  private read({ sync, request, transmission, isOnlyDue }: Pending<Frame>): boolean {
    const { symbolCount } = request
    if (!this.hasArrived(symbolsLater(sync, symbolCount * SLOWEST_CLOCK + MARGIN_SYMBOLS).start)) {
      return false
    }
    const reading = readFrame(this.modem, sync, request, { inputEnd: this.inputEnd, isOnlyDue })
    if (hasSync(reading)) {
      // Another transmission may have begun as soon as this one was last heard.
      const isWhole = reading.liveWords === reading.words.length
      const liveSymbols =
        liveSymbolsOf(reading) - (isWhole ? PEAK_REACH_SYMBOLS / 2 : MARGIN_SYMBOLS)
      // A long sync word may also match a little before its true place, which must not hide that.
      const symbols = Math.max(PEAK_REACH_SYMBOLS, liveSymbols)
      this.readUntil = Math.max(this.readUntil, symbolsLater(reading.sync, symbols).start)
    }
    this.ask(transmission, reading.sync, symbolCount, this.listener.describe(reading))
    if (sync.start > this.inputEnd && this.pending) {
      transmission.return()
      this.pending = undefined
    }
    return true
  }
}

function inModeOf(word: SyncWord, sync: Sync): Sync {
  const [before, after] = [sync.word.mode, word.mode]
  if (before === after) return { ...sync, word }
  const samplesPerSymbol = (sync.samplesPerSymbol * before.symbolRateHz) / after.symbolRateHz
  return { ...sync, word, samplesPerSymbol, audioPath: undefined }
}
