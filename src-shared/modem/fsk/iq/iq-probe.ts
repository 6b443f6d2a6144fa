import { CordicLoop, designCordic } from '../detectors/cordic-loop'
import { createDemodulator, type Demodulator } from '../detectors/demodulators'
import {
  BASEBAND_RATE_HZ,
  HERTZ_PER_AMPLITUDE,
  LEVELS,
  SAMPLES_PER_SYMBOL,
} from '../detectors/detector'
import { convert, FrontEnd } from '../detectors/front-end'
import { valueAt } from '../detectors/series'
import type { DetectorSettings } from '../detectors/settings'
import { ToneFilters, toneEnergy } from '../detectors/tone-filters'
import type { CordicScope, LoopScope, Scope } from '../../../systems/ermes/inspection'
import { HOPS_PER_SYMBOL, type Sync } from '../modem'

/** `matched` has no frequency output, so its eye comes from the best discriminator. */
const STAND_IN = { detector: 'discriminator', filterHz: 8000 } as const

/** Runs the detectors' own parts over a stretch of I/Q, to show what happens inside them. */
export class IqProbe {
  private readonly demodulator: Demodulator
  private readonly loop: Demodulator
  private readonly loopName: LoopScope['detector']
  private readonly frontEnd: FrontEnd
  private readonly filters = new ToneFilters()

  constructor(private readonly settings: DetectorSettings) {
    const isMatched = settings.detector === 'matched'
    this.demodulator = createDemodulator(isMatched ? { ...settings, ...STAND_IN } : settings)
    this.loopName = settings.detector === 'cordic' ? 'cordic' : 'dpll'
    this.loop = createDemodulator({ ...settings, detector: this.loopName })
    this.frontEnd = new FrontEnd(settings.filterHz)
  }

  waveform(iq: Float32Array, sync: Sync, symbolCount: number): Float32Array {
    const hertz = this.demodulator.demodulate(iq)
    const first = sync.start + this.demodulator.delaySamples
    const hopSamples = sync.samplesPerSymbol / HOPS_PER_SYMBOL
    return new Float32Array(symbolCount * HOPS_PER_SYMBOL).map((_, hop) => {
      const offsetHz = valueAt(hertz, first + hop * hopSamples) - sync.carrierHz
      return offsetHz / (HERTZ_PER_AMPLITUDE * sync.deviation)
    })
  }

  scope(iq: Float32Array, sync: Sync, symbolCount: number): Omit<Scope, 'startSeconds'> {
    const { samplesPerSymbol, carrierHz, deviation } = sync
    const outputHz = this.demodulator.demodulate(iq).slice()
    const firstDecision = sync.start + SAMPLES_PER_SYMBOL / 2 + this.demodulator.delaySamples
    const conditioned = this.frontEnd.condition(iq).slice()
    const spacingHz = 2 * HERTZ_PER_AMPLITUDE * Math.abs(deviation)
    return {
      rateHz: BASEBAND_RATE_HZ,
      outputHz,
      firstDecision,
      samplesPerSymbol,
      thresholdsHz: [carrierHz - spacingHz, carrierHz, carrierHz + spacingHz],
      levelsHz: new Float32Array(symbolCount).map((_, n) =>
        valueAt(outputHz, firstDecision + n * samplesPerSymbol),
      ),
      iq: conditioned,
      toneMagnitudes: this.toneMagnitudes(iq, sync, symbolCount),
      loop: this.traceLoop(iq),
      cordic: this.traceCordic(conditioned),
    }
  }

  private toneMagnitudes(iq: Float32Array, sync: Sync, symbolCount: number): Float32Array {
    const starts = new Float64Array(symbolCount).map(
      (_, n) => sync.start + n * sync.samplesPerSymbol,
    )
    this.filters.tune(sync)
    const tones = this.filters.correlate(iq, starts)
    return new Float32Array(LEVELS * symbolCount).map((_, at) =>
      Math.sqrt(toneEnergy(tones, Math.floor(at / LEVELS), at % LEVELS)),
    )
  }

  private traceLoop(iq: Float32Array): LoopScope {
    const series = () => new Float32Array(iq.length / 2)
    const trace = { phaseRad: series(), phaseErrorRad: series(), frequencyHz: series() }
    this.loop.demodulate(iq, trace)
    return { detector: this.loopName, ...trace }
  }

  private traceCordic(conditioned: Float32Array): CordicScope {
    const design = designCordic(this.settings)
    const input = new Int16Array(conditioned.length)
    const phases = new Int32Array(input.length / 2)
    const loop = new CordicLoop(design)
    for (let n = 0; n < phases.length; n++) {
      input[2 * n] = convert(conditioned[2 * n], design.converterBits)
      input[2 * n + 1] = convert(conditioned[2 * n + 1], design.converterBits)
      phases[n] = loop.phase
      loop.step(input[2 * n], input[2 * n + 1])
    }
    return { design, input, phases }
  }
}
