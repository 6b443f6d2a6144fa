import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { transmitterSettingsSchema } from '../../systems/eurosignal/schemas'
import type { MeterReading, TuneMeasurement } from './readings'
import { TuneMeter, WINDOW_SECONDS } from './tune-meter'
import { tunedSystem, type TunedSystem } from './tuned-system'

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
}

/** Beyond this, every second one is dropped and the next are taken half as often. */
const MOST_MEASUREMENTS = 32
/** A carrier error of this size counts against a modulation as much as one blank meter. */
const HERTZ_PER_READING = 2500

/** Checks the transmitter in a stream of any length, finding out by itself whether it is AM or FM. */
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
    return best(checks, ({ measurement }) => plausibility(measurement))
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

function possibleSystems({ system, format }: TuneCheckOptions): TunedSystem[] {
  if (system !== 'eurosignal' || format.kind === 'audio') return [tunedSystem(system, {})]
  const { options } = transmitterSettingsSchema.shape.modulation.unwrap()
  return options.map((modulation) => tunedSystem(system, { modulation }))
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

/** The wrong modulation finds no tones, or finds them far from where the carrier belongs. */
function plausibility(measurement: TuneMeasurement): number {
  const carrierErrorHz = measurement.readings.find(({ id }) => id === 'carrier')?.value ?? 0
  return valueCount(measurement) - Math.abs(carrierErrorHz) / HERTZ_PER_READING
}

function hasValue(reading: MeterReading): reading is MeterReading & { value: number } {
  return reading.value !== undefined
}

function valueCount({ readings }: TuneMeasurement): number {
  return readings.filter(hasValue).length
}

function best<Item>(items: Item[], scoreOf: (item: Item) => number): Item {
  return items.reduce((leader, item) => (scoreOf(item) > scoreOf(leader) ? item : leader))
}
