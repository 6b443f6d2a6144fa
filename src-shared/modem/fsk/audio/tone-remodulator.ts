// Non-coherent matched filters for a discriminator's audio, which is turned back into I/Q for them.
// That undoes a click only if it comes to one cycle again, so the audio's scale must be found. With d
// the audio's integral over part of a symbol, the characteristic function |mean exp(j·2π·k·d)| falls
// as k grows, and revives at the true scale k, at which every click is a whole turn.
import { quickCos, quickSin } from '../../../dsp/quick-phasor'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import {
  amplitudeOf,
  BASEBAND_RATE_HZ,
  hertzPerAmplitude,
  type SymbolTrack,
} from '../detectors/detector'
import { NoncoherentDetector } from '../detectors/noncoherent-detector'
import { fillEvenly } from '../detectors/series'
import { nearestAmplitude } from '../detectors/soft-slicer'
import { ToneBank } from '../detectors/tone-bank'
import { toneEnergy } from '../detectors/tone-filters'
import { ToneMeter } from '../detectors/tone-meter'
import type { Demodulation, Sync } from '../modem'
import { ANY_LEVEL, type LevelScale } from '../sync-word'
import { AudioIntegral, type AudioSource } from './audio-integral'
import { remodulate } from './remodulator'

/** Scale and tones are found from so many symbols at the start. */
const SOUNDED_SYMBOLS = 400
const LEAD_SAMPLES = 4
/** Of a symbol: where d begins, and its length. It keeps clear of the edges. */
const INCREMENTS = { starts: [0.12, 0.2, 0.28], length: 0.6 }
/** As shares of the scale that the rough levels suggest. Clicks draw those inward, and deviations differ. */
const SCALES = { least: 0.12, most: 1.3, step: 1.04 }
const LEAST_REVIVAL = 0.07
/** Over the rough levels' distance from the carrier. */
const TONE_REACH = { least: 0.8, most: 6 }
const MOST_TONE_HZ = 8000
const TONE_STEP_SYMBOL_RATES = 1 / 3
/** A constant envelope hides noise from the detector. Fitted to the share of whole frames. */
const LIMITER_MODESTY = 0.45

/** A frame as the plain reading left it. */
interface RoughFrame {
  sync: Sync
  /** One for each symbol, on `scale`. */
  values: Float32Array
  scale: LevelScale
}

/** The numbers of the symbols that seem to lie on the lowest level, and on the highest. */
type OuterSymbols = [number[], number[]]

export class ToneRemodulator {
  private readonly integral: AudioIntegral
  private readonly buffer = new ReusedBuffer()
  private readonly bank = new ToneBank()
  private readonly meter = new ToneMeter()
  private detector?: NoncoherentDetector

  constructor(private readonly source: AudioSource) {
    this.integral = new AudioIntegral(source)
  }

  /** Gives nothing if the levels make no sense. */
  demodulate(frame: RoughFrame): Demodulation | undefined {
    const { sync, values } = frame
    const { mode } = sync.word
    const reach = 2 * sync.samplesPerSymbol
    this.integral.load(
      sync.start - reach,
      sync.start + values.length * sync.samplesPerSymbol + reach,
    )
    const outer = outerSymbols(frame)
    const revived = this.findScale(frame, outer)
    let share = revived ?? 1
    let track = this.findTones(frame, outer, share)
    // Too few clicks to tell the scale, so the deviation is taken to be the nominal one.
    if (track && !revived) track = this.findTones(frame, outer, (share /= track.deviation))
    if (!track) return undefined

    const { iq, starts } = this.modulate(frame, values.length, share)
    const whole = { ...track, starts }
    if (this.detector?.mode !== mode) this.detector = new NoncoherentDetector(mode)
    const metrics = this.detector.detect(iq, whole)
    for (let at = 0; at < metrics.length; at++) metrics[at] *= LIMITER_MODESTY
    return {
      sync,
      metrics,
      reconsider: () => metrics,
      measure: (levels) => this.meter.measure({ iq, mode, track: whole, levels }),
    }
  }

  /** The highest revival, if there is one. */
  private findScale({ sync, scale }: RoughFrame, outer: OuterSymbols): number | undefined {
    const { start, samplesPerSymbol, word } = sync
    const at = (symbols: number) => this.integral.at(start + symbols * samplesPerSymbol)
    const radiansPerUnit =
      (2 * Math.PI * hertzPerAmplitude(word.mode)) / (scale.gain * this.source.rateHz)
    const turns = outer.map((symbols) =>
      symbols.flatMap((n) =>
        INCREMENTS.starts.map(
          (from) => radiansPerUnit * (at(n + from + INCREMENTS.length) - at(n + from)),
        ),
      ),
    )
    const count = turns[0].length + turns[1].length
    let best = { share: 0, revival: LEAST_REVIVAL }
    let lowest = 1
    for (let share = SCALES.least; share < SCALES.most; share *= SCALES.step) {
      const size = (resultant(turns[0], share) + resultant(turns[1], share)) / count
      lowest = Math.min(lowest, size)
      if (size - lowest > best.revival) best = { share, revival: size - lowest }
    }
    return best.share || undefined
  }

  /** Scans for the two outer tones, and refines them. */
  private findTones(
    frame: RoughFrame,
    outer: OuterSymbols,
    share: number,
  ): SymbolTrack | undefined {
    const { mode } = frame.sync.word
    const { iq, starts } = this.modulate(
      frame,
      Math.min(frame.values.length, SOUNDED_SYMBOLS),
      share,
    )
    const top = mode.levels - 1
    const most = Math.min(TONE_REACH.most * share, MOST_TONE_HZ / mode.deviationHz)
    const best = outer.map(() => ({ deviation: 0, energy: 0 }))
    const step = (TONE_STEP_SYMBOL_RATES * mode.symbolRateHz) / mode.deviationHz
    for (let deviation = TONE_REACH.least * share; deviation < most; deviation += step) {
      const tones = this.bank.tune(mode, { carrierHz: 0, deviation }).correlate(iq, starts)
      outer.forEach((symbols, side) => {
        const energy = symbols.reduce((sum, n) => sum + toneEnergy(tones, n, side * top), 0)
        if (energy > best[side].energy) best[side] = { deviation, energy }
      })
    }
    const [low, high] = best.map(({ deviation }) => deviation)
    if (!low || !high) return undefined
    const rough = {
      starts,
      carrierHz: (mode.deviationHz * (high - low)) / 2,
      deviation: (high + low) / 2,
    }
    const levels = new Uint8Array(starts.length).fill(ANY_LEVEL)
    outer.forEach((symbols, side) => symbols.forEach((n) => (levels[n] = side * top)))
    return { starts, ...this.meter.retune({ iq, mode, track: rough, levels }, 'steady') }
  }

  private modulate({ sync, scale }: RoughFrame, symbolCount: number, share: number) {
    const step = this.source.rateHz / BASEBAND_RATE_HZ
    const samplesPerSymbol = sync.samplesPerSymbol / step
    const iq = this.buffer.take(2 * Math.ceil(symbolCount * samplesPerSymbol + 2 * LEAD_SAMPLES))
    const hertzPerUnit = (share * hertzPerAmplitude(sync.word.mode)) / scale.gain
    const first = sync.start - LEAD_SAMPLES * step
    remodulate(this.integral, iq, {
      first,
      rateHz: this.source.rateHz,
      offset: scale.offset,
      hertzPerUnit,
    })
    return { iq, starts: fillEvenly(new Float64Array(symbolCount), LEAD_SAMPLES, samplesPerSymbol) }
  }
}

function outerSymbols({ sync, values }: RoughFrame): OuterSymbols {
  const { levels: known, mode } = sync.word
  const outer: OuterSymbols = [[], []]
  for (let n = 0; n < Math.min(values.length, SOUNDED_SYMBOLS); n++) {
    const isKnown = known[n] < mode.levels
    const amplitude = isKnown
      ? amplitudeOf(known[n], mode.levels)
      : nearestAmplitude(values[n], mode.levels)
    if (Math.abs(amplitude) === mode.levels - 1) outer[Number(amplitude > 0)].push(n)
  }
  return outer
}

/** The length of the sum of unit phasors. */
function resultant(anglesRad: number[], factor: number): number {
  let real = 0
  let imaginary = 0
  for (const angle of anglesRad) {
    real += quickCos(factor * angle)
    imaginary += quickSin(factor * angle)
  }
  return Math.hypot(real, imaginary)
}
