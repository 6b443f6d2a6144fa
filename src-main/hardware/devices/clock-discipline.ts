import { requirePositive } from '@shared/dsp/signal'

/** How far a device's clock may be off at first, and how fast it may wander per root second. */
const FIRST_DRIFT = 200e-6
const WANDER = 0.2e-6
/** What one observation is good for, given that devices take their samples in blocks. */
const OBSERVATION_SECONDS = 0.01
/** After a start or a step, observations are averaged this long before a small jump. */
const SETTLE_SECONDS = 2
const SMALLEST_JUMP_SECONDS = 0.005
const OBVIOUS_JUMP_SECONDS = 0.25
/** A step is a mean surprise, over about this long, that the usual scatter cannot explain. */
const STEP_WINDOW_SECONDS = 1
const STEP_SIGMAS = 7
const SMALLEST_STEP_SECONDS = 0.002
const SCATTER_OBSERVATIONS = 200
/** An obvious step must be seen this often in a row, since one observation may simply be late. */
const OBVIOUS_STEP_COUNT = 3
const SLEW_SECONDS = 5
const MOST_TRIM_PPM = 500

export interface ClockObservation {
  utcSeconds: number
  /** Frames that the device has taken from the ring by now, and that have been put into it. */
  consumedFrames: number
  renderedFrames: number
  /** From the ring to the antenna, on average. */
  latencySeconds: number
  /** The UTC at which the next frame to be rendered is meant to be on the air. */
  signalSeconds: number
}

export interface ClockAdvice {
  /** For the Resampler that feeds the ring. */
  trimPpm: number
  /** How far the signal is ahead of UTC. */
  errorSeconds: number
  /** If not 0, add this to the signal's time before the next observation: skip, or wait. */
  jumpSeconds: number
}

/**
 * Holds a stream to UTC although the device has its own crystal. A Kalman filter follows the
 * device's clock alone, which trimming does not touch, so there is no loop that could ring.
 * Observe some 20 to 100 times a second, and not in step with the device's blocks.
 */
export class ClockDiscipline {
  /** A frame is on the air at its number / rate + `offset`, which grows by `drift` a second. */
  private offset = NaN
  private drift = 0
  private variance = { offset: 0, both: 0, drift: FIRST_DRIFT ** 2 }
  private deviceSeconds = 0
  private settledAt = 0
  private meanSurprise = 0
  private lastSurprise = 0
  private scatter = OBSERVATION_SECONDS ** 2
  private obviousCount = 0

  constructor(private readonly rateHz: number) {
    requirePositive('The rate', rateHz)
  }

  observe(observation: ClockObservation): ClockAdvice {
    if (!Object.values(observation).every(Number.isFinite)) {
      return { trimPpm: this.drift * 1e6, errorSeconds: 0, jumpSeconds: 0 }
    }
    const { utcSeconds, consumedFrames, renderedFrames, latencySeconds, signalSeconds } =
      observation
    const deviceSeconds = consumedFrames / this.rateHz
    this.follow(deviceSeconds, utcSeconds + latencySeconds - deviceSeconds)

    const errorSeconds = signalSeconds - (renderedFrames / this.rateHz + this.offset)
    const isSettled = deviceSeconds >= this.settledAt
    const mustJump =
      Math.abs(errorSeconds) > (isSettled ? SMALLEST_JUMP_SECONDS : OBVIOUS_JUMP_SECONDS)
    const slew = isSettled && !mustJump ? errorSeconds / SLEW_SECONDS : 0
    const trimPpm = Math.max(-MOST_TRIM_PPM, Math.min(MOST_TRIM_PPM, (this.drift - slew) * 1e6))
    return { trimPpm, errorSeconds, jumpSeconds: mustJump ? -errorSeconds : 0 }
  }

  private follow(deviceSeconds: number, measuredOffset: number): void {
    const elapsed = Math.max(0, deviceSeconds - this.deviceSeconds)
    this.deviceSeconds = deviceSeconds
    if (Number.isNaN(this.offset)) return this.restart(measuredOffset)
    this.predict(elapsed)
    const surprise = measuredOffset - this.offset
    this.obviousCount = Math.abs(surprise) > OBVIOUS_JUMP_SECONDS ? this.obviousCount + 1 : 0
    if (this.obviousCount >= OBVIOUS_STEP_COUNT) return this.restart(measuredOffset)
    if (this.obviousCount > 0) return
    if (this.isStep(surprise, elapsed)) this.restart(measuredOffset)
    else this.correct(surprise)
  }

  /** Forgets the offset. The drift is the crystal's, and outlives a step. */
  private restart(measuredOffset: number): void {
    this.offset = measuredOffset
    this.variance = { offset: OBSERVATION_SECONDS ** 2, both: 0, drift: this.variance.drift }
    this.settledAt = this.deviceSeconds + SETTLE_SECONDS
    this.meanSurprise = this.lastSurprise = this.obviousCount = 0
  }

  private isStep(surprise: number, elapsed: number): boolean {
    const weight = Math.min(1, elapsed / STEP_WINDOW_SECONDS)
    // Taken from differences, which a step inflates only once.
    const scatter = (surprise - this.lastSurprise) ** 2 / 2
    this.scatter += (scatter - this.scatter) / SCATTER_OBSERVATIONS
    this.lastSurprise = surprise
    this.meanSurprise += weight * (surprise - this.meanSurprise)
    const sigma = Math.sqrt((this.scatter * weight) / 2)
    return weight > 0 && Math.abs(this.meanSurprise) > SMALLEST_STEP_SECONDS + STEP_SIGMAS * sigma
  }

  private predict(elapsed: number): void {
    const { variance } = this
    this.offset += this.drift * elapsed
    variance.offset += elapsed * (2 * variance.both + elapsed * variance.drift)
    variance.both += elapsed * variance.drift
    variance.drift += WANDER ** 2 * elapsed
  }

  private correct(surprise: number): void {
    const { variance } = this
    const total = variance.offset + OBSERVATION_SECONDS ** 2
    const offsetGain = variance.offset / total
    const driftGain = variance.both / total
    this.offset += offsetGain * surprise
    this.drift += driftGain * surprise
    variance.drift -= driftGain * variance.both
    variance.both *= 1 - offsetGain
    variance.offset *= 1 - offsetGain
  }
}
