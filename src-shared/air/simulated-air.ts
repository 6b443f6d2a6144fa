import { dbToPower } from '../dsp/decibels'
import { SeededRandom } from '../dsp/random'
import { Resampler } from '../dsp/resampler'
import { ReusedBuffer } from '../dsp/reused-buffer'
import type { SignalFormat } from '../dsp/signal'
import { AdjacentChannel, type Neighbour } from './adjacent-channel'
import type { AirSettings } from './air-settings'
import { Coupling } from './coupling'
import { RadioPath } from './radio-path'
import { Simulcast } from './simulcast'

/** Each effect has random numbers of its own, so that switching one on leaves the noise as it is. */
const STREAMS = { path: 1, simulcast: 2 }

/** What an SNR refers to: this signal power, over the noise in this bandwidth. */
export interface SnrReference {
  signalPower: number
  bandwidthHz: number
}

export interface AirOptions {
  format: SignalFormat
  settings: AirSettings
  reference: SnrReference
  /** Without one, the adjacent channel stays empty. */
  neighbour?: Neighbour
}

/** The path from transmitter to receiver. The same seed gives the same noise and fading. */
export class SimulatedAir {
  private readonly random: SeededRandom
  private readonly output = new ReusedBuffer()
  private noiseDeviation = 0
  private adjacentGain = 0
  // Each of these exists only while it has something to do.
  private clock?: Resampler
  private path?: RadioPath
  private simulcast?: Simulcast
  private adjacent?: AdjacentChannel
  private coupling?: Coupling

  constructor(private readonly options: AirOptions) {
    this.random = new SeededRandom(options.settings.seed)
    this.configure(options.settings, options.reference)
  }

  /** How late the first transmitter's signal comes out. */
  get delaySeconds(): number {
    return this.simulcast ? Simulcast.lagFrames / this.options.format.rateHz : 0
  }

  configure(settings: AirSettings, reference: SnrReference): void {
    const { format } = this.options
    const densityPerHz = reference.signalPower / dbToPower(settings.snrDb) / reference.bandwidthHz
    // Audio spans half its rate. I/Q spans all of it, but shares the power between two values.
    this.noiseDeviation = Math.sqrt((densityPerHz * format.rateHz) / 2)
    this.configureClock(settings.clockPpm)
    if (settings.couplingHz !== this.coupling?.cornerHz) {
      const { couplingHz } = settings
      this.coupling = couplingHz > 0 ? new Coupling(format, couplingHz) : undefined
    }
    if (format.kind === 'audio') return
    this.configurePaths(settings)
    this.configureAdjacent(settings, reference)
  }

  /** A clock error changes the number of samples. The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const sent = this.clock?.process(input) ?? input
    const output = this.output.take(sent.length)
    output.set(sent)
    if (this.simulcast) this.simulcast.processInPlace(output, this.path)
    else this.path?.processInPlace(output)
    this.adjacent?.addTo(output, this.adjacentGain)
    const { noiseDeviation, random } = this
    for (let n = 0; n < output.length; n++) output[n] += noiseDeviation * random.gaussian()
    this.coupling?.processInPlace(output)
    return output
  }

  private configureClock(clockPpm: number): void {
    const { kind, rateHz } = this.options.format
    if (clockPpm === 0) {
      this.clock = undefined
      return
    }
    this.clock ??= new Resampler({
      kind,
      inputRateHz: rateHz,
      outputRateHz: rateHz,
      passHz: 0.44 * rateHz,
      stopHz: 0.56 * rateHz,
      trimmable: true,
    })
    this.clock.trimPpm = clockPpm
  }

  private configurePaths(settings: AirSettings): void {
    const { rateHz } = this.options.format
    const { carrierOffsetHz: offsetHz, driftHzPerSecond, dopplerHz, seed } = settings
    const path = { offsetHz, driftHzPerSecond, dopplerHz }
    if (Object.values(path).every((value) => value === 0)) this.path = undefined
    else if (this.path) this.path.settings = path
    else this.path = new RadioPath(rateHz, path, new SeededRandom(seed, STREAMS.path))

    if (!settings.simulcast) this.simulcast = undefined
    else if (this.simulcast) this.simulcast.configure(settings)
    else this.simulcast = new Simulcast(rateHz, settings, new SeededRandom(seed, STREAMS.simulcast))
  }

  private configureAdjacent(settings: AirSettings, reference: SnrReference): void {
    const { format, neighbour } = this.options
    if (!settings.adjacent || !neighbour) {
      this.adjacent = undefined
      return
    }
    if (settings.adjacentOffsetHz !== this.adjacent?.offsetHz) {
      this.adjacent = new AdjacentChannel(neighbour, format.rateHz, settings.adjacentOffsetHz)
    }
    const power = reference.signalPower * dbToPower(settings.adjacentLevelDb)
    this.adjacentGain = Math.sqrt(power / neighbour.signalPower)
  }
}
