import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { bitsPerSymbol } from '../../modem/fsk/mode'
import { hasValue, type TuneMeasurement } from './readings'
import type { TunedSystem } from './target'
import { TuneMeter, WINDOW_SECONDS } from './tune-meter'
import { tunedSystem, variantsOf } from './tuned-system'

export interface TuneCheck {
  system: TunedSystem
  format: SignalFormat
  /** Each reading is the median of this many measurements, at most. */
  measurementCount: number
  measurement: TuneMeasurement
}

export interface TuneCheckOptions {
  format: SignalFormat
  system: string
  /** Of I/Q: the channel's frequency less the input's centre. */
  channelOffsetHz?: number
  isChannelUnknown?: boolean
}

const UNKNOWN_CHANNEL = {
  verdict: 'unjudged',
  advice: 'Nothing says where this carrier belongs. Give --frequency.',
} as const
/** Beyond this, every second one is dropped and the next are taken half as often. */
const MOST_MEASUREMENTS = 32
/** A carrier error of this size counts against a modulation as much as one blank meter. */
const HERTZ_PER_READING = 2500
/** Modes that explain the signal equally well are told apart by their deviation. */
const READINGS_PER_DEVIATION = 0.2
/** Smaller differences are noise, and must not decide. */
const SAME_DEVIATION_SHARE = 0.25

/** Checks the transmitter in a stream of any length, finding out by itself which modulation or mode it uses. */
export class TuneChecker {
  private readonly candidates: { system: TunedSystem; meter: TuneMeter; taken: TuneMeasurement[] }[]
  private intervalLength: number
  private lengthSinceLast = 0

  constructor(private readonly options: TuneCheckOptions) {
    const { format, channelOffsetHz } = options
    this.intervalLength = Math.round(WINDOW_SECONDS * format.rateHz) * frameWidth(format)
    this.candidates = possibleSystems(options).map((system) => ({
      system,
      meter: new TuneMeter({ format, system, channelOffsetHz }),
      taken: [],
    }))
  }

  process(samples: Float32Array): void {
    for (let at = 0; at < samples.length;) {
      const part = samples.subarray(at, at + this.intervalLength - this.lengthSinceLast)
      for (const { meter } of this.candidates) meter.process(part)
      at += part.length
      this.lengthSinceLast += part.length
      if (this.lengthSinceLast === this.intervalLength) this.measure()
    }
  }

  finish(): TuneCheck {
    if (this.lengthSinceLast > 0 || this.candidates[0].taken.length === 0) this.measure()
    const checks = this.candidates.map(({ system, taken }) => ({
      system,
      format: this.options.format,
      measurementCount: taken.length,
      measurement: summarise(taken),
    }))
    const check = best(checks, plausibility)
    if (!this.options.isChannelUnknown) return check
    const readings = check.measurement.readings.map((reading) =>
      reading.id === 'carrier' && hasValue(reading) ? { ...reading, ...UNKNOWN_CHANNEL } : reading,
    )
    return { ...check, measurement: { ...check.measurement, readings } }
  }

  private measure(): void {
    this.lengthSinceLast = 0
    for (const { meter, taken } of this.candidates) taken.push(meter.measure())
    if (this.candidates[0].taken.length < MOST_MEASUREMENTS) return
    this.intervalLength *= 2
    for (const candidate of this.candidates) {
      const { taken } = candidate
      candidate.taken = taken
        .slice(0, taken.length / 2)
        .map((_, pair) => best(taken.slice(2 * pair, 2 * pair + 2), valueCount))
    }
  }
}

/** The simplest first, since a faster mode or one of more levels can imitate it. */
function possibleSystems({ system, format }: TuneCheckOptions): TunedSystem[] {
  const all = variantsOf(system).map((settings) => tunedSystem(system, settings))
  // Audio is the same for every way of putting tones on a carrier.
  if (format.kind === 'audio' && !all[0].fsk) return all.slice(0, 1)
  const bitRateOf = ({ fsk }: TunedSystem) =>
    fsk ? fsk.mode.symbolRateHz * bitsPerSymbol(fsk.mode) : 0
  return all.sort((a, b) => bitRateOf(a) - bitRateOf(b))
}

function summarise(taken: TuneMeasurement[]): TuneMeasurement {
  const fullest = best(taken, valueCount)
  const readings = fullest.readings.map((reading, index) => {
    const measured = taken.map((each) => each.readings[index]).filter(hasValue)
    measured.sort((a, b) => a.value - b.value)
    return measured.at(measured.length >> 1) ?? reading
  })
  return { ...fullest, readings }
}

/** The wrong modulation reads little, or reads it far from where the carrier belongs. */
function plausibility({ system, measurement }: TuneCheck): number {
  const valueOf = (wanted: string) => measurement.readings.find(({ id }) => id === wanted)?.value
  // Every mode has these, so none wins by having more meters.
  const read = measurement.readings.filter(({ id }) => !/^(level\d|spacing)$/.test(id))
  const deviationHz = valueOf('deviation')
  const misfit = deviationHz ? Math.abs(Math.log(deviationHz / system.deviationHz)) : 0
  return (
    read.filter(hasValue).length -
    Math.round(Math.abs(valueOf('carrier') ?? 0) / HERTZ_PER_READING) -
    READINGS_PER_DEVIATION * Math.round(misfit / SAME_DEVIATION_SHARE) * SAME_DEVIATION_SHARE
  )
}

function valueCount({ readings }: TuneMeasurement): number {
  return readings.filter(hasValue).length
}

function best<Item>(items: Item[], scoreOf: (item: Item) => number): Item {
  return items.reduce((leader, item) => (scoreOf(item) > scoreOf(leader) ? item : leader))
}
