// From a discriminator's audio to log-likelihoods: timing recovery, integrate-and-dump, equaliser
// and soft slicer.
import { powerToDb } from '../../../dsp/decibels'
import { median } from '../../../dsp/median'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { amplitudeOf, hertzPerAmplitude } from '../detectors/detector'
import { SoftSlicer } from '../detectors/soft-slicer'
import { bitsPerSymbol, type FskMode } from '../mode'
import { HOPS_PER_SYMBOL, type Demodulation, type SignalQuality, type Sync } from '../modem'
import { patternOf, type LevelScale } from '../sync-word'
import { recoverTiming, timingGrid, withTiming } from '../timing-recovery'
import { AudioEqualiser, PATH_MODELS, type PathModel } from './audio-equaliser'
import { AudioIntegral, DE_EMPHASIS_HZ, type AudioSource, type Limits } from './audio-integral'
import { measureResponse } from './path-response'

/** Room for the clock to move while it is followed. */
const LEAD_SYMBOLS = 24
/** Random symbols behind the shaping filter, in amplitudes squared, by the number of levels. */
const MEAN_POWER = { 2: 0.95, 4: 4.4 }
/** By the number of levels. Fitted to the share of whole frames behind a 12.5 kHz channel filter. */
const CLIPPING_AMPLITUDE = { 2: 1.2, 4: 3.6 }
/** With fewer symbols on the inner levels, most of those are wrong decisions. */
const LEAST_INNER_SHARE = 0.25
const MOST_STEADY_SYMBOLS = 100
/** Of the size of Gaussian noise. */
const MEDIAN_OVER_SIGMA = 0.6745

export class AudioReader {
  /** From the latest sync. */
  scale: LevelScale = { gain: 1, offset: 0 }
  /** The latest symbols, on that scale but not yet equalised. */
  heard: Float32Array = new Float32Array(0)
  private starts: Float64Array = new Float64Array(0)
  private readonly integral: AudioIntegral
  private readonly equaliser = new AudioEqualiser()
  private readonly slicer = new SoftSlicer()
  private readonly buffers = {
    metric: new ReusedBuffer(),
    heard: new ReusedBuffer(),
    equalised: new ReusedBuffer(),
    sent: new ReusedBuffer(),
  }

  constructor(private readonly source: AudioSource) {
    this.integral = new AudioIntegral(source)
  }

  /** One reading for each model of the path. */
  read(rough: Sync, symbolCount: number): Iterable<Demodulation> {
    const models = rough.audioPath ? [rough.audioPath, ...PATH_MODELS] : PATH_MODELS
    return this.readWith(rough, symbolCount, models)
  }

  /**
   * After `read`: the same with the audio clipped near its outer levels. Below the FM threshold much
   * of the noise is in clicks, which reach far beyond them.
   */
  readClipped(rough: Sync, symbolCount: number): Iterable<Demodulation> {
    const { gain, offset } = this.scale
    const reach = CLIPPING_AMPLITUDE[rough.word.mode.levels] * Math.abs(gain)
    const limits = { lowest: offset - reach, highest: offset + reach }
    return this.readWith(rough, symbolCount, PATH_MODELS.slice(0, 1), limits)
  }

  levelDb(mode: FskMode): number {
    return powerToDb(MEAN_POWER[mode.levels] * this.scale.gain ** 2)
  }

  private *readWith(
    rough: Sync,
    symbolCount: number,
    models: PathModel[],
    limits?: Limits,
  ): Iterable<Demodulation> {
    const { word } = rough
    const starts = (this.starts = this.findStarts(rough, symbolCount, limits))
    const sync = withTiming(rough, starts)
    const heard = (this.heard = this.readSymbols(sync, starts))
    const equalised = this.buffers.equalised.take(symbolCount)
    for (const model of models) {
      this.equaliser.equalise(heard, equalised, { word, model })
      yield {
        sync: { ...sync, audioPath: this.equaliser.learned() },
        metrics: this.slicer.slice(equalised, word.mode),
        reconsider: (possibleLevels) => this.slicer.reconsider(possibleLevels),
        measure: (levels) => this.measure(equalised, levels, sync),
      }
    }
  }

  /** The timing metric is the squared step between two symbols, which no offset or droop moves. */
  private findStarts(sync: Sync, symbolCount: number, limits?: Limits): Float64Array {
    const { hopCount, hopSamples } = timingGrid(sync, symbolCount, this.source.rateHz)
    const symbolSamples = hopSamples * HOPS_PER_SYMBOL
    const lead = LEAD_SYMBOLS * symbolSamples
    this.integral.load(sync.start - lead, sync.start + hopCount * hopSamples + lead, limits)
    const hops = {
      first: sync.start - symbolSamples,
      hopSamples,
      hopCount: hopCount + HOPS_PER_SYMBOL,
    }
    const means = this.integral.symbolMeans(
      hops,
      HOPS_PER_SYMBOL,
      sync.deEmphasised ? 'emphasised' : 'plain',
    )
    const metric = this.buffers.metric.take(hopCount)
    squareSteps(means, metric)
    return recoverTiming(metric, hopSamples, { sync, symbolCount })
  }

  private readSymbols(sync: Sync, starts: Float64Array): Float32Array {
    const { integral } = this
    const width = sync.samplesPerSymbol
    const heard = this.buffers.heard.take(starts.length - 1)
    for (let n = 0; n < heard.length; n++) {
      heard[n] = integral.mean(starts[n] + width / 2, width, sync.deEmphasised) || 0
    }
    const fit = patternOf(sync.word).fit(heard)
    const gain = Math.sign(sync.deviation) * (Math.abs(fit.gain) || Number.EPSILON)
    for (let n = 0; n < heard.length; n++) heard[n] = (heard[n] - fit.offset) / gain
    this.scale = { gain, offset: fit.offset }
    return heard
  }

  /** The variance of a symbol's mean that noise explains, from the halves of symbols between their equals. */
  private steadyNoise(levels: Uint8Array, { samplesPerSymbol: width }: Sync): number {
    const { integral, starts } = this
    const sizes: number[] = []
    for (let n = 1; n + 1 < levels.length && sizes.length < MOST_STEADY_SYMBOLS; n++) {
      if (levels[n - 1] !== levels[n] || levels[n + 1] !== levels[n]) continue
      const ends = integral.at(starts[n]) + integral.at(starts[n] + width)
      sizes.push(Math.abs(ends - 2 * integral.at(starts[n] + width / 2)) / width)
    }
    return (median(sizes) / MEDIAN_OVER_SIGMA / this.scale.gain) ** 2
  }

  private measure(values: Float32Array, levels: Uint8Array, sync: Sync): SignalQuality {
    const { mode } = sync.word
    const sent = this.buffers.sent.take(levels.length)
    let noise = 1e-4
    for (let n = 0; n < levels.length; n++) {
      sent[n] = amplitudeOf(levels[n], mode.levels)
      noise += (values[n] - sent[n]) ** 2 / levels.length
    }
    const { gain, offset } = this.scale
    return {
      levelDb: this.levelDb(mode),
      // A symbol's mean passes the noise of half the symbol rate.
      snrDb: powerToDb(MEAN_POWER[mode.levels] / (2 * bitsPerSymbol(mode) * noise)),
      audio: {
        response: measureResponse(this.heard, sent, {
          symbolRateHz: mode.symbolRateHz,
          emphasisHz: sync.deEmphasised ? DE_EMPHASIS_HZ : Infinity,
        }),
        levelRatio: mode.levels === 4 ? outerOverInner(values, sent) : undefined,
        noiseShare: this.steadyNoise(levels, sync) / noise,
        offsetHz: (offset / gain) * hertzPerAmplitude(mode),
        clockWanderSymbols: wanderOf(this.starts.subarray(0, levels.length)),
      },
    }
  }
}

function wanderOf(starts: Float64Array): number {
  const period = (starts[starts.length - 1] - starts[0]) / (starts.length - 1)
  let most = 0
  for (let n = 0; n < starts.length; n++)
    most = Math.max(most, Math.abs((starts[n] - starts[0]) / period - n))
  return most
}

/** Kept apart, since V8 would discard and recompile a caller with this loop in it again and again. */
function squareSteps(means: Float32Array, squares: Float32Array): void {
  for (let hop = 0; hop < squares.length; hop++) {
    squares[hop] = (means[hop + HOPS_PER_SYMBOL] - means[hop]) ** 2
  }
}

function outerOverInner(values: Float32Array, sent: Float32Array): number | undefined {
  const inner = { sum: 1, count: 1 }
  const outer = { sum: 3, count: 1 }
  for (let n = 0; n < sent.length; n++) {
    const group = Math.abs(sent[n]) === 1 ? inner : outer
    group.sum += values[n] * Math.sign(sent[n])
    group.count++
  }
  if (inner.count < LEAST_INNER_SHARE * sent.length) return undefined
  return outer.sum / outer.count / (inner.sum / inner.count)
}
