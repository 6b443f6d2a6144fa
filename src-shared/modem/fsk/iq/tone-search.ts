// Frame synchronisation at an unknown carrier and deviation. A bank of matched filters, half a symbol
// rate apart, covers the channel, and each one's magnitude is correlated with a two-level sync word.
// The tones are where that is highest and lowest. A steady carrier correlates with nothing.
import { Decimator } from '../../../dsp/decimator'
import { toneSearchKernel as kernel } from '../../../dsp/kernels/generated/tone-search'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { TableCache } from '../../../dsp/table-cache'
import { BASEBAND_RATE_HZ, LEVELS } from '../detectors/detector'
import { TONE_VALUES } from '../detectors/tone-filters'
import type { History } from '../history'
import { byStart, nominalSync, type FskSignal, type Sync } from '../modem'
import { findPeaks, patternOf, PEAK_REACH_SYMBOLS, type SyncWord } from '../sync-word'

const DECIMATION = 2
const SEARCH_RATE_HZ = BASEBAND_RATE_HZ / DECIMATION
const CHANNEL = { passHz: 9000, stopHz: 16_000, attenuationDb: 50 }
/** A carrier is found this far from the centre, and further if its deviation is not the largest. */
const CAPTURE_HZ = 3500
const USUAL_DEVIATION_ERROR = 0.25
const HOPS_PER_SYMBOL = 2
/** At an Eb/N0 of 7 dB, a sync that falls between the hops and the filters has about 0.78. */
const LEAST_CORRELATION = 0.69
/** The places of a match's values: its score, the bins of the two tones, and their strength. */
const MATCH = { score: 0, lowBin: 1, highBin: 2, strength: 3, values: 4 }
/** The kernel works on so many symbols at a time. */
const BLOCK_SYMBOLS = 32
const FLOAT_BYTES = 4

interface Bank {
  word: SyncWord
  binsHz: number[]
  /** Of a filter, in samples. */
  length: number
  /** Of taps, in the first half of a filter. */
  pairs: number
  templates: Float32Array
  deviationRangeHz: readonly [number, number]
}

const keptTemplates = new TableCache<Float32Array>()

function designBank(word: SyncWord, signal: FskSignal): Bank {
  const { symbolRateHz, deviationHz } = word.mode
  const deviationRangeHz = signal.deviationRangeHz ?? [
    deviationHz * (1 - USUAL_DEVIATION_ERROR),
    deviationHz * (1 + USUAL_DEVIATION_ERROR),
  ]
  const binHz = symbolRateHz / 2
  const reachHz = Math.min(CHANNEL.passHz, CAPTURE_HZ + deviationRangeHz[1])
  const groupsHz = Array.from({ length: Math.ceil(reachHz / binHz / LEVELS) }, (_, group) =>
    Array.from({ length: LEVELS }, (_, lane) => (LEVELS * group + lane + 0.5) * binHz),
  )
  const binsHz = groupsHz.flatMap((group) => [...group, ...group.map((hertz) => -hertz)])
  const length = Math.round(SEARCH_RATE_HZ / symbolRateHz)
  const pairs = Math.ceil(length / 4)
  const templates = keptTemplates.get([groupsHz, length], () =>
    Float32Array.from(groupsHz.flatMap((group) => halfTaps(group, length, pairs))),
  )
  return { word, binsHz, length, pairs, templates, deviationRangeHz }
}

/** For each tap up to the middle: the cosines, then the sines. The middle one meets its sample twice. */
function halfTaps(groupHz: number[], length: number, pairs: number): number[] {
  return Array.from({ length: 2 * pairs }, (_, tap) => tap - (length - 1) / 2).flatMap((time) => {
    const weight = time > 0 ? 0 : (time === 0 ? 0.5 : 1) / length
    const anglesRad = groupHz.map((hertz) => (2 * Math.PI * hertz * time) / SEARCH_RATE_HZ)
    return [Math.cos, Math.sin].flatMap((wave) => anglesRad.map((angle) => weight * wave(angle)))
  })
}

export class ToneSearch {
  private readonly banks: Bank[]
  private readonly decimator = new Decimator({
    inputRateHz: BASEBAND_RATE_HZ,
    outputRateHz: SEARCH_RATE_HZ,
    ...CHANNEL,
  })
  private readonly scores = new ReusedBuffer()
  private readonly matches = new ReusedBuffer()

  constructor(
    private readonly history: History,
    signal: FskSignal,
  ) {
    this.banks = signal.syncWords.map((word) => designBank(word, signal))
  }

  /** Syncs to a quarter of a symbol, with their tones to a quarter of the symbol rate. */
  find(from: number, to: number): Sync[] {
    const reachSeconds = this.banks.map(
      ({ word }) => (word.levels.length + 2 * PEAK_REACH_SYMBOLS) / word.mode.symbolRateHz,
    )
    const end = Math.ceil(to + Math.max(...reachSeconds) * BASEBAND_RATE_HZ)
    this.decimator.reset()
    const iq = this.decimator.process(this.history.excerpt(from, end))
    return this.banks.flatMap((bank) => this.findWord(bank, iq, from, to)).sort(byStart)
  }

  private findWord(bank: Bank, iq: Float32Array, from: number, to: number): Sync[] {
    const { word, binsHz, deviationRangeHz } = bank
    const rough = nominalSync(word, from, BASEBAND_RATE_HZ)
    const hopSamples = rough.samplesPerSymbol / HOPS_PER_SYMBOL
    const count = Math.ceil((to - from) / hopSamples)
    const scores = this.scores.take(count + PEAK_REACH_SYMBOLS * HOPS_PER_SYMBOL)
    const matches = this.matches.take(MATCH.values * scores.length)
    this.correlate(bank, iq, { matches, symbolSamples: rough.samplesPerSymbol / DECIMATION })

    const tonesHzAt = (hop: number) =>
      [MATCH.lowBin, MATCH.highBin].map((side) => binsHz[matches[MATCH.values * hop + side]])
    const slackHz = word.mode.symbolRateHz / 2
    for (let hop = 0; hop < scores.length; hop++) {
      scores[hop] = Math.max(0, matches[MATCH.values * hop + MATCH.score])
      if (!(scores[hop] > LEAST_CORRELATION)) continue
      const [lowHz, highHz] = tonesHzAt(hop)
      const deviationHz = Math.abs(highHz - lowHz) / 2
      const [least, most] = deviationRangeHz
      if (deviationHz < least - slackHz || deviationHz > most + slackHz) scores[hop] = 0
    }
    const peaks = findPeaks(scores, {
      count,
      least: LEAST_CORRELATION,
      hopsPerSymbol: HOPS_PER_SYMBOL,
    })
    return peaks.map((peak) => {
      const hop = strongestNear(peak, scores, matches)
      const [lowHz, highHz] = tonesHzAt(hop)
      const deviation = (highHz - lowHz) / 2 / word.mode.deviationHz
      return {
        ...rough,
        start: from + hop * hopSamples,
        carrierHz: (lowHz + highHz) / 2,
        deviation,
      }
    })
  }

  private correlate(
    { word, binsHz, length, pairs, templates }: Bank,
    iq: Float32Array,
    { matches, symbolSamples }: { matches: Float32Array; symbolSamples: number },
  ): void {
    const { places, allWeights, steps } = patternOf(word)
    const bins = binsHz.length
    const starts = Math.ceil(matches.length / MATCH.values / HOPS_PER_SYMBOL)
    const symbols = starts + word.levels.length
    const seriesBytes = LEVELS * Math.ceil(symbols / LEVELS) * FLOAT_BYTES
    const blockBytes = BLOCK_SYMBOLS * FLOAT_BYTES
    const matchBytes = MATCH.values * FLOAT_BYTES
    kernel.begin()
    const samplesAt = kernel.put(iq)
    const filters = [kernel.put(templates), bins / (2 * LEVELS), length, pairs] as const
    const foldedAt = kernel.reserve(pairs * TONE_VALUES * FLOAT_BYTES)
    const table = [kernel.reserve(bins * seriesBytes), seriesBytes] as const
    const scratchAt = kernel.reserve(2 * (seriesBytes + blockBytes))
    const extremesAt = kernel.reserve(starts * matchBytes + blockBytes)
    const taps = [kernel.put(steps), steps.length / 2] as const
    const pattern = [kernel.put(allWeights), allWeights.length, places.length] as const
    const matchesAt = kernel.reserve(starts * HOPS_PER_SYMBOL * matchBytes)
    const { run } = kernel
    for (let hop = 0; hop < HOPS_PER_SYMBOL; hop++) {
      const firstStart = (hop * symbolSamples) / HOPS_PER_SYMBOL
      const firstMatchAt = matchesAt + hop * matchBytes
      run.measure(samplesAt, firstStart, symbolSamples, symbols, ...filters, foldedAt, ...table)
      run.findTones(...table, bins, starts, ...taps, scratchAt, extremesAt)
      run.scoreTones(...table, extremesAt, starts, ...pattern, firstMatchAt, HOPS_PER_SYMBOL)
    }
    kernel.take(matchesAt, matches)
  }
}

/** In a clean signal, what the symbols' edges leak into other bins correlates just as well, but is weak. */
function strongestNear(peak: number, scores: Float32Array, matches: Float32Array): number {
  const strengthAt = (hop: number) => matches[MATCH.values * hop + MATCH.strength]
  let best = peak
  for (let hop = peak - HOPS_PER_SYMBOL; hop <= peak + HOPS_PER_SYMBOL; hop++) {
    if (scores[hop] > LEAST_CORRELATION && strengthAt(hop) > strengthAt(best)) best = hop
  }
  return best
}
