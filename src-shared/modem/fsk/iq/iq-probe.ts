import { CordicLoop, designCordic } from '../detectors/cordic-loop'
import { createDemodulator, settingsForMode, type Demodulator } from '../detectors/demodulators'
import { BASEBAND_RATE_HZ } from '../detectors/detector'
import { convert, FrontEnd } from '../detectors/front-end'
import { valueAt } from '../detectors/series'
import type { DetectorSettings } from '../detectors/settings'
import { ToneBank } from '../detectors/tone-bank'
import { toneEnergy } from '../detectors/tone-filters'
import type { FskMode } from '../mode'
import { thresholdsHz, type CordicScope, type LoopScope, type Scope } from '../scope'
import { HOPS_PER_SYMBOL, WAVEFORM_PEAK, type Sync } from '../modem'

/** `matched` has no frequency output, so its eye comes from the best discriminator. */
const STAND_IN = { detector: 'discriminator', filterHz: 8000 } as const

/** Runs the detectors' own parts over a stretch of I/Q, to show what happens inside them. */
export class IqProbe {
  private readonly demodulator: Demodulator
  private readonly loop: Demodulator
  private readonly loopName: LoopScope['detector']
  private readonly frontEnd: FrontEnd
  private readonly filters = new ToneBank()

  constructor(
    private readonly settings: DetectorSettings,
    readonly mode: FskMode,
  ) {
    const isMatched = settings.detector === 'matched'
    this.demodulator = createDemodulator(isMatched ? { ...settings, ...STAND_IN } : settings, mode)
    this.loopName = settings.detector === 'cordic' ? 'cordic' : 'dpll'
    this.loop = createDemodulator({ ...settings, detector: this.loopName }, mode)
    this.frontEnd = new FrontEnd(settings.filterHz)
  }

  waveform(iq: Float32Array, sync: Sync, symbolCount: number): Float32Array {
    const hertz = this.demodulator.demodulate(iq)
    const first = sync.start + this.demodulator.delaySamples
    const hopSamples = sync.samplesPerSymbol / HOPS_PER_SYMBOL
    return new Float32Array(symbolCount * HOPS_PER_SYMBOL).map((_, hop) => {
      const offsetHz = valueAt(hertz, first + hop * hopSamples) - sync.carrierHz
      return (WAVEFORM_PEAK * offsetHz) / (this.mode.deviationHz * sync.deviation)
    })
  }

  scope(iq: Float32Array, sync: Sync, symbolCount: number): Omit<Scope, 'startSeconds'> {
    const { samplesPerSymbol } = sync
    const outputHz = this.demodulator.demodulate(iq).slice()
    const firstDecision = sync.start + samplesPerSymbol / 2 + this.demodulator.delaySamples
    const conditioned = this.frontEnd.condition(iq).slice()
    return {
      mode: this.mode,
      rateHz: BASEBAND_RATE_HZ,
      outputHz,
      firstDecision,
      samplesPerSymbol,
      thresholdsHz: thresholdsHz(this.mode, sync),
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
    const { levels } = this.mode
    this.filters.tune(this.mode, sync)
    const tones = this.filters.correlate(iq, starts)
    return new Float32Array(levels * symbolCount).map((_, at) =>
      Math.sqrt(toneEnergy(tones, Math.floor(at / levels), at % levels)),
    )
  }

  private traceLoop(iq: Float32Array): LoopScope {
    const series = () => new Float32Array(iq.length / 2)
    const trace = { phaseRad: series(), phaseErrorRad: series(), frequencyHz: series() }
    this.loop.demodulate(iq, trace)
    return { detector: this.loopName, ...trace }
  }

  private traceCordic(conditioned: Float32Array): CordicScope {
    const design = designCordic(settingsForMode(this.settings, this.mode))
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
