import { SYMBOL_RATE_HZ } from '../../../systems/ermes/constants'
import { amplitudeOf, SAMPLES_PER_SYMBOL, type Tuning } from '../detectors/detector'
import { PhaseSteps } from '../detectors/phase-steps'
import { strongestLevel, ToneFilters, toneEnergy } from '../detectors/tone-filters'
import type { History } from '../history'
import { SYNC_LEVELS, type Sync } from '../modem'
import { SymbolClock } from './symbol-clock'

const STRETCH_SYMBOLS = SYNC_LEVELS.length
/** The words before the first codeblock change level often, and so say most of the timing. */
const HEAD_SYMBOLS = 4 * STRETCH_SYMBOLS
const HERTZ_PER_RADIAN = SYMBOL_RATE_HZ / (2 * Math.PI)
/** Below this a stretch is taken for noise, and moves nothing. */
const LEAST_COHERENCE = 0.2
/** One outer tone of a neighbouring signal, coming and going, also looks much like a sync. */
const LEAST_BALANCE = 0.2
const CARRIER_SPREAD_HZ = 150
const CARRIER_DRIFT_HZ = 4
const DEVIATION_SPREAD = 0.04
const MOST_DEVIATION_ERROR = 0.3
/** A deviation within this many standard errors of the nominal one is taken to be exact. */
const EXACT_WITHIN = 2.5
/** The shaping filter lets each symbol pull its neighbours' phase by this much per amplitude. */
const NEIGHBOUR_PULL_RAD = 0.0088
/** Keeps the coherence of pure zeros at 0. */
const SILENCE = 1e-60
/** Above this, about 7 dB, one stretch in several tells enough. */
const AMPLE_COHERENCE = 0.7
const AMPLE_STRIDE = 5
const RETUNE_HZ = 80
const RETUNE_DEVIATION = 0.01

/** What the phase steps of a stretch of symbols say. Errors are true less assumed values. */
interface Reading {
  /** The share of the four filters' energy that runs on in phase: 0 for noise, up to 1. */
  coherence: number
  /** The energy of the symbols on the weaker side of the carrier over that on the stronger. */
  balance: number
  /** Ranks timings and tunings against each other. */
  fit: number
  /** Of one step, in rad². */
  variance: number
  carrierErrorHz: number
  /** Each with the sum of its squared sensitivities, by which the variance is to be divided. */
  lateness: { value: number; weight: number }
  deviationError: { value: number; weight: number }
}

/** A value and its variance, which each measurement narrows. */
class Estimate {
  constructor(
    public value: number,
    public variance: number,
  ) {}

  add(measured: number, variance: number): void {
    const gain = this.variance / (this.variance + variance)
    this.value += gain * (measured - this.value)
    this.variance *= 1 - gain
  }
}

/** Finds timing, carrier and deviation from the continuity of the phase between symbols. */
export class IqTracker {
  private readonly filters = new ToneFilters()
  private readonly steps = new PhaseSteps()
  private readonly starts = new Float64Array(STRETCH_SYMBOLS)
  private readonly levels = new Uint8Array(STRETCH_SYMBOLS)
  private tuning: Tuning = { carrierHz: 0, deviation: 1 }

  constructor(private readonly history: Pick<History, 'view'>) {}

  /** Tries each sample within `reach` of a rough sync. */
  refine(rough: Sync, reach: number): { sync: Sync; coherence: number } {
    this.tune(rough)
    let { start } = rough
    let best = this.read(start, SYNC_LEVELS)
    for (let shift = -reach; shift <= reach; shift++) {
      const reading = shift === 0 ? best : this.read(rough.start + shift, SYNC_LEVELS)
      if (reading.fit <= best.fit) continue
      best = reading
      start = rough.start + shift
    }
    start -= Math.max(-1, Math.min(1, best.lateness.value * SAMPLES_PER_SYMBOL || 0))
    const sync = { ...rough, start, carrierHz: rough.carrierHz + best.carrierErrorHz }
    return { sync, coherence: best.balance < LEAST_BALANCE ? 0 : best.coherence }
  }

  /** Follows a batch from its sync on, and returns what fits it best as a whole. */
  follow(sync: Sync, symbolCount: number): { sync: Sync; leastCoherence: number } {
    const clock = new SymbolClock(sync, SAMPLES_PER_SYMBOL)
    const carrier = new Estimate(sync.carrierHz, CARRIER_SPREAD_HZ ** 2)
    const meanCarrier = new Estimate(sync.carrierHz, CARRIER_SPREAD_HZ ** 2)
    const deviation = new Estimate(sync.deviation, DEVIATION_SPREAD ** 2)
    this.tune(sync)
    let leastCoherence = 1
    for (let first = 0, stride = 1; first < symbolCount; first += stride * STRETCH_SYMBOLS) {
      const { tuning } = this
      const reading = this.read(clock.startOf(first), first === 0 ? SYNC_LEVELS : undefined)
      carrier.variance += stride * CARRIER_DRIFT_HZ ** 2
      leastCoherence = Math.min(leastCoherence, reading.coherence)
      stride = first >= HEAD_SYMBOLS && reading.coherence > AMPLE_COHERENCE ? AMPLE_STRIDE : 1
      if (reading.coherence < LEAST_COHERENCE) continue

      const { variance, lateness, deviationError } = reading
      const carrierHz = tuning.carrierHz + reading.carrierErrorHz
      const carrierVariance = (variance * HERTZ_PER_RADIAN ** 2) / STRETCH_SYMBOLS
      clock.correct(first + STRETCH_SYMBOLS / 2, lateness.value, variance / lateness.weight)
      carrier.add(carrierHz, carrierVariance)
      meanCarrier.add(carrierHz, carrierVariance)
      deviation.add(tuning.deviation + deviationError.value, variance / deviationError.weight)
      const hasMoved =
        Math.abs(carrier.value - tuning.carrierHz) > RETUNE_HZ ||
        Math.abs(deviation.value - tuning.deviation) > RETUNE_DEVIATION
      if (hasMoved) this.tune({ carrierHz: carrier.value, deviation: deviation.value })
    }

    const nominal = Math.sign(sync.deviation)
    const error = Math.abs(deviation.value - nominal)
    const isOff = error > EXACT_WITHIN * Math.sqrt(deviation.variance)
    const fitted = {
      start: clock.start,
      samplesPerSymbol: clock.samplesPerSymbol,
      carrierHz: meanCarrier.value,
      deviation: isOff && error < MOST_DEVIATION_ERROR ? deviation.value : nominal,
    }
    return { sync: fitted, leastCoherence }
  }

  private tune(tuning: Tuning): void {
    this.tuning = tuning
    this.filters.tune(tuning)
  }

  private read(start: number, known?: Uint8Array): Reading {
    const { starts } = this
    const first = Math.floor(start)
    for (let n = 0; n < starts.length; n++) starts[n] = start - first + n * SAMPLES_PER_SYMBOL
    const iq = this.history.view(first, first + starts.length * SAMPLES_PER_SYMBOL + 1)
    const tones = this.filters.correlate(iq, starts)
    const levels = known ?? this.levels
    let energy = SILENCE
    let lowEnergy = 0
    let highEnergy = 0
    for (let at = 0; at < tones.length; at++) energy += tones[at] * tones[at]
    for (let n = 0; n < starts.length; n++) {
      if (!known) levels[n] = strongestLevel(tones, n)
      if (amplitudeOf(levels[n]) < 0) lowEnergy += toneEnergy(tones, n, levels[n])
      else highEnergy += toneEnergy(tones, n, levels[n])
    }

    const steps = this.steps.measure(tones, levels, this.tuning)
    const count = steps.length / 2
    let real = Number.MIN_VALUE
    let imaginary = 0
    let meanAmplitude = 0
    for (let n = 0; n < count; n++) {
      real += steps[2 * n]
      imaginary += steps[2 * n + 1]
      meanAmplitude += amplitudeOf(levels[n]) / count
    }
    const length = Math.sqrt(real * real + imaginary * imaginary) + Number.MIN_VALUE

    const lateness = { value: 0, weight: 1e-9 }
    const deviationError = { value: 0, weight: 1e-9 }
    for (let n = 0; n < count; n++) {
      const before = amplitudeOf(levels[n])
      const after = amplitudeOf(levels[n + 1])
      const heard = ((steps[2 * n + 1] * real - steps[2 * n] * imaginary) / length / length) * count
      const angle = heard + NEIGHBOUR_PULL_RAD * this.tuning.deviation * (before + after)
      const toLateness = Math.PI * this.tuning.deviation * (after - before)
      const toDeviation = Math.PI * ((before + after) / 2 - meanAmplitude)
      lateness.value += angle * toLateness
      lateness.weight += toLateness * toLateness
      deviationError.value += angle * toDeviation
      deviationError.weight += toDeviation * toDeviation
    }
    lateness.value /= lateness.weight
    deviationError.value /= deviationError.weight

    const coherence = length / energy
    return {
      coherence,
      balance: Math.min(lowEnergy, highEnergy) / Math.max(lowEnergy, highEnergy, SILENCE),
      fit: lowEnergy + highEnergy + length,
      variance: 0.02 + (0.3 * Math.max(0, 1 - coherence)) / coherence ** 2,
      carrierErrorHz: Math.atan2(imaginary, real) * HERTZ_PER_RADIAN,
      lateness,
      deviationError,
    }
  }
}
