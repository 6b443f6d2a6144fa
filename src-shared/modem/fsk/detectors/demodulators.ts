// The three ways from I/Q to frequency. Each is a front end, a core and a boxcar.
// The discriminator takes arg(x[n]·x*[n−1]). The first-order digital phase-locked loop takes
// Δφ = K·Im(x[n]·exp(−jφ)), which it also adds to its phase φ.
import { FmDiscriminator } from '../../../dsp/fm-discriminator'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import type { FskMode } from '../mode'
import { CordicLoop, designCordic, type CordicDesign } from './cordic-loop'
import { BASEBAND_RATE_HZ, COHERENT_MODE } from './detector'
import { convert, FrontEnd } from './front-end'
import type { DetectorSettings } from './settings'

const TURN = 2 * Math.PI
const HERTZ_PER_RADIAN = BASEBAND_RATE_HZ / TURN
/** From histograms. A loop cannot step further than K, so its spikes are lower. */
const CLICK_HZ = { discriminator: 7000, perLoopGain: 3300 }

/** A loop's inner values, one for each sample. */
interface LoopTrace {
  /** The phase that the sample was turned back by, from −π to π. */
  phaseRad: Float32Array
  /** The sample's true angle less that phase. */
  phaseErrorRad: Float32Array
  /** Before the boxcar. */
  frequencyHz: Float32Array
}

export interface Demodulator {
  /** How far the output trails the input. */
  readonly delaySamples: number
  /** The latest output before the boxcar, where a click of FM still shows as a spike. */
  readonly unsmoothedHz: Float32Array
  /** A spike of this height is as likely a click as not. */
  readonly clickHz: number
  /**
   * A whole stretch of I/Q at 50 kS/s, from rest, as hertz after the boxcar. A loop also fills
   * `trace`. The result is valid until the next call.
   */
  demodulate(iq: Float32Array, trace?: LoopTrace): Float32Array
}

/** The settings with the boxcar, which they give in sixteenths of a symbol, in samples. */
export function settingsForMode(settings: DetectorSettings, mode: FskMode): DetectorSettings {
  const samples = (settings.boxcarSamples * COHERENT_MODE.symbolRateHz) / mode.symbolRateHz
  return { ...settings, boxcarSamples: Math.max(1, Math.round(samples)) }
}

export function createDemodulator(given: DetectorSettings, mode = COHERENT_MODE): Demodulator {
  const settings = settingsForMode(given, mode)
  if (settings.detector === 'cordic') return new CordicDemodulator(settings)
  if (settings.detector === 'dpll') return new DpllDemodulator(settings)
  return new DiscriminatorDemodulator(settings)
}

/** A first-order loop trails by 1 / K samples, less the half by which its step looks ahead. */
const loopDelay = (loopGain: number) => 1 / loopGain - 0.5
const boxcarDelay = (samples: number) => (samples - 1) / 2
const wrapAngle = (radians: number) => radians - TURN * Math.floor(radians / TURN + 0.5)

function applyBoxcar(values: Float32Array, samples: number, output: Float32Array): Float32Array {
  let sum = 0
  for (let n = 0; n < values.length; n++) {
    sum += values[n] - (n >= samples ? values[n - samples] : 0)
    output[n] = sum / samples
  }
  return output
}

function record(trace: LoopTrace, iq: Float32Array, n: number, phaseRad: number, stepRad: number) {
  trace.phaseRad[n] = phaseRad
  trace.phaseErrorRad[n] = wrapAngle(Math.atan2(iq[2 * n + 1], iq[2 * n]) - phaseRad)
  trace.frequencyHz[n] = stepRad * HERTZ_PER_RADIAN
}

class DiscriminatorDemodulator implements Demodulator {
  readonly delaySamples: number
  readonly clickHz = CLICK_HZ.discriminator
  unsmoothedHz: Float32Array = new Float32Array(0)
  private readonly frontEnd: FrontEnd
  private readonly discriminator = new FmDiscriminator(BASEBAND_RATE_HZ)
  private readonly output = new ReusedBuffer()

  constructor(private readonly settings: DetectorSettings) {
    this.frontEnd = new FrontEnd(settings.filterHz)
    this.delaySamples = this.discriminator.delaySamples + boxcarDelay(settings.boxcarSamples)
  }

  demodulate(iq: Float32Array): Float32Array {
    this.discriminator.reset()
    const hertz = (this.unsmoothedHz = this.discriminator.process(this.frontEnd.condition(iq)))
    return applyBoxcar(hertz, this.settings.boxcarSamples, this.output.take(hertz.length))
  }
}

class DpllDemodulator implements Demodulator {
  readonly delaySamples: number
  readonly clickHz: number
  unsmoothedHz: Float32Array = new Float32Array(0)
  private readonly frontEnd: FrontEnd
  private readonly hertz = new ReusedBuffer()
  private readonly output = new ReusedBuffer()

  constructor(private readonly settings: DetectorSettings) {
    this.frontEnd = new FrontEnd(settings.filterHz)
    this.clickHz = CLICK_HZ.perLoopGain * settings.loopGain
    this.delaySamples = loopDelay(settings.loopGain) + boxcarDelay(settings.boxcarSamples)
  }

  demodulate(iq: Float32Array, trace?: LoopTrace): Float32Array {
    const { loopGain, boxcarSamples } = this.settings
    const input = this.frontEnd.condition(iq)
    const hertz = (this.unsmoothedHz = this.hertz.take(input.length / 2))
    let phase = 0
    for (let n = 0; n < hertz.length; n++) {
      const step = loopGain * (input[2 * n + 1] * Math.cos(phase) - input[2 * n] * Math.sin(phase))
      if (trace) record(trace, input, n, phase, step)
      hertz[n] = step * HERTZ_PER_RADIAN
      phase = wrapAngle(phase + step)
    }
    return applyBoxcar(hertz, boxcarSamples, this.output.take(hertz.length))
  }
}

class CordicDemodulator implements Demodulator {
  readonly delaySamples: number
  readonly clickHz: number
  unsmoothedHz: Float32Array = new Float32Array(0)
  private readonly hertz = new ReusedBuffer()
  private readonly frontEnd: FrontEnd
  private readonly design: CordicDesign
  private readonly output = new ReusedBuffer()

  constructor(settings: DetectorSettings) {
    this.frontEnd = new FrontEnd(settings.filterHz)
    this.design = designCordic(settings)
    this.clickHz = CLICK_HZ.perLoopGain * settings.loopGain
    this.delaySamples = loopDelay(this.design.loopGain) + boxcarDelay(settings.boxcarSamples)
  }

  demodulate(iq: Float32Array, trace?: LoopTrace): Float32Array {
    const { converterBits, wordBits, boxcarSamples } = this.design
    const radiansPerUnit = TURN / 2 ** wordBits
    const hertzPerUnit = radiansPerUnit * HERTZ_PER_RADIAN
    const hertzPerSum = hertzPerUnit / boxcarSamples
    const input = this.frontEnd.condition(iq)
    const output = this.output.take(input.length / 2)
    const hertz = (this.unsmoothedHz = this.hertz.take(output.length))
    const loop = new CordicLoop(this.design)
    for (let n = 0; n < output.length; n++) {
      const { phase } = loop
      const i = convert(input[2 * n], converterBits)
      const q = convert(input[2 * n + 1], converterBits)
      output[n] = loop.step(i, q) * hertzPerSum
      hertz[n] = loop.frequency * hertzPerUnit
      if (trace) record(trace, input, n, phase * radiansPerUnit, loop.frequency * radiansPerUnit)
    }
    return output
  }
}
