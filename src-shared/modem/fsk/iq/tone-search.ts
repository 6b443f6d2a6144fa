// Frame synchronisation at an unknown carrier and deviation. A bank of matched filters, half a symbol
// rate apart, covers the channel, and each one's magnitude is correlated with a two-level sync word.
// The tones are where that is highest and lowest. A steady carrier correlates with nothing.
import { Decimator } from '../../../dsp/decimator'
import { toneFiltersKernel as kernel } from '../../../dsp/kernels/generated/tone-filters'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { BASEBAND_RATE_HZ, LEVELS } from '../detectors/detector'
import { toneTemplates } from '../detectors/tone-bank'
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
/** Four frequencies, and then their negatives. */
const GROUP_BINS = 2 * LEVELS
/** The bins of the two tones, and the strength of their match. */
const MATCH_VALUES = 3
const FLOAT_BYTES = 4

interface Bank {
  word: SyncWord
  binsHz: number[]
  /** For each group of bins. */
  templates: Float32Array[]
  deviationRangeHz: readonly [number, number]
}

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
  const templates = groupsHz.map((group) =>
    toneTemplates(
      group.map((hertz) => hertz / SEARCH_RATE_HZ),
      Math.round(SEARCH_RATE_HZ / symbolRateHz),
    ),
  )
  return { word, binsHz, templates, deviationRangeHz }
}

export class ToneSearch {
  private readonly banks: Bank[]
  private readonly decimator = new Decimator({
    inputRateHz: BASEBAND_RATE_HZ,
    outputRateHz: SEARCH_RATE_HZ,
    ...CHANNEL,
  })
  private readonly scores = new ReusedBuffer()
  private readonly tones = new ReusedBuffer()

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
    const tones = this.tones.take(MATCH_VALUES * scores.length)
    this.correlate(bank, iq, { scores, tones, hopSamples: hopSamples / DECIMATION })

    const tonesHzAt = (hop: number) =>
      [0, 1].map((side) => binsHz[tones[MATCH_VALUES * hop + side]])
    const slackHz = word.mode.symbolRateHz / 2
    for (let hop = 0; hop < scores.length; hop++) {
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
      const hop = strongestNear(peak, scores, tones)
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
    { word, binsHz, templates }: Bank,
    iq: Float32Array,
    {
      scores,
      tones,
      hopSamples,
    }: { scores: Float32Array; tones: Float32Array; hopSamples: number },
  ): void {
    const { places, weights } = patternOf(word)
    const hops = scores.length + word.levels.length * HOPS_PER_SYMBOL
    const bins = binsHz.length
    const taps = templates[0].length / TONE_VALUES
    kernel.begin()
    const samplesAt = kernel.put(iq)
    const magnitudesAt = kernel.reserve(hops * bins * FLOAT_BYTES)
    templates.forEach((group, index) => {
      const tableAt = magnitudesAt + index * GROUP_BINS * FLOAT_BYTES
      kernel.run.measureMirrored(
        samplesAt,
        hopSamples,
        hops,
        kernel.put(group),
        taps,
        tableAt,
        bins,
      )
    })
    const offsetsAt = kernel.put(
      places.map((place) => place * HOPS_PER_SYMBOL * bins * FLOAT_BYTES),
    )
    const pattern = [offsetsAt, kernel.put(weights), places.length] as const
    const scoresAt = kernel.reserve(scores.byteLength)
    const tonesAt = kernel.reserve(tones.byteLength)
    kernel.run.matchTones(magnitudesAt, scores.length, bins, ...pattern, scoresAt, tonesAt)
    kernel.take(scoresAt, scores)
    kernel.take(tonesAt, tones)
  }
}

/** In a clean signal, what the symbols' edges leak into other bins correlates just as well, but is weak. */
function strongestNear(peak: number, scores: Float32Array, tones: Float32Array): number {
  const strengthAt = (hop: number) => tones[MATCH_VALUES * hop + 2]
  let best = peak
  for (let hop = peak - HOPS_PER_SYMBOL; hop <= peak + HOPS_PER_SYMBOL; hop++) {
    if (scores[hop] > LEAST_CORRELATION && strengthAt(hop) > strengthAt(best)) best = hop
  }
  return best
}
