// One frame, read in each of the modem's ways. The block code tells which was best.
import { modeRatios } from './bit-ratios'
import { calibrated } from './calibration'
import { amplitudeOf, likeliestLevel } from './detectors/detector'
import { bitsPerSymbol } from './mode'
import {
  MARGIN_SYMBOLS,
  type Demodulation,
  type Modem,
  type SignalQuality,
  type Sync,
} from './modem'
import { TRUSTED_ERROR_PROBABILITY, type SoftWord } from './soft-word'
import { patternOf, type SyncWord } from './sync-word'

/** Below this, a frame's sync word is not there. */
const LEAST_SYNC_MATCH = 0.5
/** With more wrong symbols in the sync word, the first few words are not worth reading by themselves. */
const LEAST_SHORT_SYNC_MATCH = 0.66
/** With every word below this, no other way of reading is tried. */
const SURE_ERROR_PROBABILITY = 1e-4
/** No transmission keeps to one level for so long: this is a bare carrier, or silence. */
const LONGEST_RUN_SYMBOLS = 96
/**
 * Noise yields a trusted word now and then, but rarely within `reachWords` of another. Such a word
 * counts 1 for the transmitter, which must make up for lost words and gain a margin.
 */
const LIVE = { reachWords: 3, lostWordCost: 0.25, marginWords: 1.5 }
const LEAST_DUE_WORDS = 2

export interface FrameRequest {
  /** The known symbols with which the frame begins. Their mode is the frame's. */
  word: SyncWord
  /** With those of `word`. */
  symbolCount: number
  /**
   * It begins where the frame before it began, not where that ended. What has been read is known,
   * and so can train the clock and the equaliser for another mode.
   */
  startsOver?: boolean
  /**
   * The frame's words, about in their order on the air. It is called for each way of reading.
   * None means that the sync word opens no frame here.
   */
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
  /** How many words there are up to where the transmitter was last heard. */
  liveWords: number
  /** The correlation of the first symbols with the sync word. Below 0.5 it is not there. */
  syncMatch: number
  quality: SignalQuality
}

export const isTrustedWord = (word: SoftWord) => word.errorProbability < TRUSTED_ERROR_PROBABILITY
export const hasSync = ({ syncMatch }: Pick<FrameReading, 'syncMatch'>) =>
  syncMatch >= LEAST_SYNC_MATCH

/** Any steady or alternating level spells the words of all zeros or all ones, so they prove nothing. */
const isTelling = ({ codeword }: SoftWord) => (codeword & (codeword + 1)) !== 0

export function countTelling(words: SoftWord[]): number {
  return words.filter((word) => isTrustedWord(word) && isTelling(word)).length
}

/** Up to where the transmitter was heard. */
export function liveSymbolsOf({
  sync,
  symbolCount,
  words,
  liveWords,
}: Pick<FrameReading, 'sync' | 'symbolCount' | 'words' | 'liveWords'>): number {
  if (liveWords === 0) return 0
  const known = sync.word.levels.length
  return known + Math.floor(((symbolCount - known) * liveWords) / words.length)
}

/** The highest probability of error among the first words. */
function worstDoubt({ words }: FrameReading, wordCount?: number): number {
  return words
    .slice(0, wordCount)
    .reduce((worst, word) => Math.max(worst, word.errorProbability), 0)
}

/**
 * A reading that trusts every word comes first, since a bad one can have more telling words: with four
 * levels it copies them into idle ones. The sync word counts for less than any one word.
 */
function merit(reading: FrameReading, wordCount?: number): number {
  const telling = countTelling(reading.words)
  const doubt = worstDoubt(reading, wordCount)
  const isComplete = telling > 0 && doubt < TRUSTED_ERROR_PROBABILITY
  return (isComplete ? reading.words.length + 1 - doubt : telling) + Number(hasSync(reading)) / 2
}

interface Circumstances {
  /** A sample position, or Infinity while the input goes on. */
  inputEnd: number
  /** If so, nobody has heard its sync word yet. */
  isOnlyDue: boolean
}

export function readFrame(
  modem: Modem,
  sync: Sync,
  request: FrameRequest,
  { inputEnd, isOnlyDue }: Circumstances,
): FrameReading {
  // After every transmission a frame is due that never comes. One reading is enough for that.
  const isAbsent = (reading: FrameReading) =>
    reading.syncMatch < LEAST_SYNC_MATCH / 2 ||
    (isOnlyDue && countTelling(reading.words) < LEAST_DUE_WORDS && !modem.confirm(sync))
  const bestOf = (symbolCount: number, whole?: FrameReading) => {
    const wordCount = whole?.liveWords || undefined
    let best: FrameReading | undefined
    for (const demodulation of modem.demodulate(sync, symbolCount)) {
      const reading = decode(demodulation, request, { inputEnd, rest: whole?.ratios })
      if (!best || merit(reading, wordCount) > merit(best, wordCount)) best = reading
      if (worstDoubt(reading, wordCount) < SURE_ERROR_PROBABILITY || isAbsent(best)) break
    }
    if (!best) throw new Error('The modem gave no reading')
    return best
  }
  // The noise after an early stop misleads the estimates, so the start is read again by itself.
  const whole = bestOf(request.symbolCount)
  const startSymbols =
    Math.max(liveSymbolsOf(whole), 2 * request.word.levels.length) + MARGIN_SYMBOLS
  const isHopeless = whole.liveWords === 0 && whole.syncMatch < LEAST_SHORT_SYNC_MATCH
  if (2 * startSymbols > request.symbolCount || isHopeless || isAbsent(whole)) return whole
  const start = bestOf(startSymbols, whole)
  return merit(start) >= merit(whole) ? start : whole
}

/** `rest` has the ratios of the symbols that this demodulation stops short of. */
function decode(
  { sync, metrics, measure }: Demodulation,
  request: FrameRequest,
  { inputEnd, rest }: { inputEnd: number; rest?: Float32Array },
): FrameReading {
  const { word, symbolCount } = request
  const bits = bitsPerSymbol(word.mode)
  const own = modeRatios(metrics, word.mode.levels)
  const levels = new Uint8Array(own.length / bits)
  for (let n = 0; n < levels.length; n++) levels[n] = likeliestLevel(metrics, n)
  const arrived = Math.round((inputEnd - sync.start) / sync.samplesPerSymbol)
  own.fill(0, Math.max(0, arrived) * bits)
  eraseLongRuns(own, levels, bits)
  const ratios = rest?.slice() ?? own
  ratios.set(own)
  const head = new Float32Array(Math.min(levels.length, word.levels.length))
  for (let n = 0; n < head.length; n++) {
    if (ratios[n * bits] !== 0) head[n] = amplitudeOf(levels[n], word.mode.levels)
  }
  const rough = request.decode(ratios)
  const modest = calibrated(ratios, rough.slice(0, countLiveWords(rough)))
  const words = modest ? request.decode(modest) : rough
  const reading = { sync, symbolCount, ratios, words, liveWords: countLiveWords(words) }
  const quality = measure(levels.subarray(0, Math.max(word.levels.length, liveSymbolsOf(reading))))
  return { ...reading, quality, syncMatch: patternOf(word).fit(head).correlation }
}

/** Page's change-point test: the transmitter stopped where the running sum of evidence peaks. */
function countLiveWords(words: SoftWord[]): number {
  let [liveWords, sinceLive, lastTrusted] = [0, 0, -1]
  words.forEach((word, at) => {
    if (!isTrustedWord(word)) {
      sinceLive -= LIVE.lostWordCost
      return
    }
    if (at - lastTrusted <= (isTelling(word) ? LIVE.reachWords : 1)) sinceLive++
    lastTrusted = at
    const followsLoss = liveWords > 0 && at > liveWords
    if (sinceLive > (followsLoss ? LIVE.marginWords : 0)) {
      liveWords = at + 1
      sinceLive = 0
    }
  })
  return liveWords
}

function eraseLongRuns(ratios: Float32Array, levels: Uint8Array, bits: number): void {
  for (let first = 0, end = 1; end <= levels.length; end++) {
    if (levels[end] === levels[first]) continue
    if (end - first > LONGEST_RUN_SYMBOLS) ratios.fill(0, first * bits, end * bits)
    first = end
  }
}
