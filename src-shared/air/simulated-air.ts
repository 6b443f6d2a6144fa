import { dbToPower } from '../dsp/decibels'
import { SeededRandom } from '../dsp/random'
import { ReusedBuffer } from '../dsp/reused-buffer'
import type { SignalFormat } from '../dsp/signal'
import { AdjacentChannel, type Neighbour } from './adjacent-channel'
import type { AirSettings } from './air-settings'
import { Birdie, Clicks } from './interference'
import { RadioPath } from './radio-path'
import { ReceiverFilters } from './receiver-filters'
import { Room } from './room'
import { Simulcast } from './simulcast'
import { WrongClock } from './wrong-clock'

/** Each effect has random numbers of its own, so that switching one on leaves the noise as it is. */
const STREAMS = { path: 1, simulcast: 2, clicks: 3, birdie: 4, room: 5 }
/** For a crystal's error where the format names no frequency: the middle of the VHF pager bands. */
const USUAL_FREQUENCY_HZ = 169_600_000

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
  private readonly clicks: Clicks
  private readonly birdie: Birdie
  /** With the crystal's error worked into carrier and clock. */
  private settings: AirSettings
  private signalPower = 0
  private noiseDeviation = 0
  private adjacentGain = 0
  private filters?: ReceiverFilters
  // Each of these exists only while it has something to do.
  private clock?: WrongClock
  private room?: Room
  private path?: RadioPath
  private simulcast?: Simulcast
  private adjacent?: AdjacentChannel

  constructor(private readonly options: AirOptions) {
    const { format, settings, reference } = options
    this.settings = settings
    this.random = new SeededRandom(settings.seed)
    this.clicks = new Clicks(format, new SeededRandom(settings.seed, STREAMS.clicks))
    this.birdie = new Birdie(format, new SeededRandom(settings.seed, STREAMS.birdie))
    this.configure(settings, reference)
  }

  /** How late the first transmitter's signal comes out. */
  get delaySeconds(): number {
    return this.simulcast ? Simulcast.lagFrames / this.options.format.rateHz : 0
  }

  configure(given: AirSettings, reference: SnrReference): void {
    const { format } = this.options
    const settings = (this.settings = withCrystal(given, format))
    this.signalPower = reference.signalPower
    const densityPerHz = reference.signalPower / dbToPower(settings.snrDb) / reference.bandwidthHz
    // Audio spans half its rate. I/Q spans all of it, but shares the power between two values.
    this.noiseDeviation = Math.sqrt((densityPerHz * format.rateHz) / 2)
    const isOnTime = settings.clockPpm === 0 && settings.wowPercent === 0
    this.clock = isOnTime ? undefined : (this.clock ?? new WrongClock(format))
    if (!this.filters?.isFor(settings)) this.filters = new ReceiverFilters(format, settings)
    if (format.kind === 'audio') return this.configureRoom(settings)
    this.configurePaths(settings)
    this.configureAdjacent(settings, reference)
  }

  /** A clock error changes the number of samples. The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const { settings } = this
    const sent = this.clock?.process(input, settings) ?? input
    const output = this.output.take(sent.length)
    output.set(sent)
    // A receiver's filter keeps out what lies beyond its band.
    const { kind, rateHz } = this.options.format
    if (kind === 'iq' && Math.abs(settings.carrierOffsetHz) > rateHz / 2) output.fill(0)
    this.room?.processInPlace(output)
    if (this.simulcast) this.simulcast.processInPlace(output, this.path)
    else this.path?.processInPlace(output)
    this.adjacent?.addTo(output, this.adjacentGain)
    this.addInterference(output)
    const { noiseDeviation, random } = this
    for (let n = 0; n < output.length; n++) output[n] += noiseDeviation * random.gaussian()
    this.filters?.processInPlace(output)
    return output
  }

  private addInterference(output: Float32Array): void {
    const { settings, signalPower } = this
    if (settings.clicksPerSecond > 0) this.clicks.addTo(output, settings, signalPower)
    if (!settings.birdie) return
    const carrierHz = this.options.format.kind === 'iq' ? settings.carrierOffsetHz : 0
    const power = signalPower * dbToPower(settings.birdieLevelDb)
    this.birdie.addTo(output, carrierHz + settings.birdieHz, power)
  }

  private configureRoom({ room, roomEchoDb, roomSeconds, seed }: AirSettings): void {
    if (!room) this.room = undefined
    else if (this.room?.echoDb !== roomEchoDb || this.room.seconds !== roomSeconds) {
      const random = new SeededRandom(seed, STREAMS.room)
      this.room = new Room(this.options.format.rateHz, roomEchoDb, roomSeconds, random)
    }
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

/** One crystal gives a receiver both its tuning and its sample rate. */
function withCrystal(settings: AirSettings, format: SignalFormat): AirSettings {
  const { carrierOffsetHz, clockPpm, crystalPpm } = settings
  const errorHz = 1e-6 * crystalPpm * (format.centerHz ?? USUAL_FREQUENCY_HZ)
  return {
    ...settings,
    carrierOffsetHz: carrierOffsetHz - errorHz,
    clockPpm: clockPpm - crystalPpm,
  }
}
