// Coherent detection of continuous-phase FSK by the forward-backward algorithm. The carrier's phase is
// a random walk, and the belief about it a Tikhonov (von Mises) density, held as one phasor. With f and
// b the beliefs from before and after a symbol, a level's log-likelihood is log I₀|f + 2A·y / N + b|.
import { phaseTrackerKernel } from '../../../dsp/kernels/generated/phase-tracker'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import {
  COHERENT_MODE,
  LEVELS,
  likeliestLevel,
  type Detector,
  type SymbolTrack,
  type ToneTuning,
} from './detector'
import { fillAdvances, PhaseSteps } from './phase-steps'
import { strongestLevel, TONE_VALUES, ToneFilters } from './tone-filters'
import { weighTones } from './tone-weights'

/**
 * The variance of the phase's random walk in a symbol, in rad²: from a steady carrier, through fading and
 * a deviation that is off, to a transmitter whose phase is of no use.
 */
const PHASE_NOISES = [0.0004, 0.003, 0.02, 0.12, 1]
const FIRST_PHASE_NOISE = 2
/** The carrier's frequency is taken anew for each block, from this many blocks to either side. */
const BLOCK_SYMBOLS = 32
const REACH_BLOCKS = 5
const LOG_IMPOSSIBLE = -1000
const FORWARD = 1
const BACKWARD = -1

/**
 * Matched filters, joined to whatever the symbols before and after say of the carrier's phase.
 * It is coherent on a steady carrier and passes smoothly into non-coherent detection on others.
 */
export class MatchedDetector implements Detector {
  readonly mode = COHERENT_MODE
  private readonly filters = new ToneFilters()
  private readonly steps = new PhaseSteps()
  private readonly advances = new Float32Array(TONE_VALUES)
  private readonly buffers = {
    priors: new ReusedBuffer(),
    turns: new ReusedBuffer(),
    blockSums: new ReusedBuffer(),
    metrics: new ReusedBuffer(),
    joined: new ReusedBuffer(),
  }
  private levels = new Uint8Array(0)
  private tones: Float32Array = new Float32Array(0)
  private tuning: ToneTuning = { carrierHz: 0, deviation: 1 }
  private count = 0
  private hasPhase = false

  detect(iq: Float32Array, track: SymbolTrack): Float32Array {
    this.detectQuickly(iq, track)
    this.findPhase()
    return this.refine()
  }

  /** Without the carrier's phase. */
  detectQuickly(iq: Float32Array, track: SymbolTrack): Float32Array {
    this.count = track.starts.length
    this.tuning = track
    this.hasPhase = false
    this.filters.tune(track)
    this.tones = this.filters.correlate(iq, track.starts)
    const metrics = this.buffers.metrics.take(LEVELS * this.count)
    weighTones(this.tones, metrics, LEVELS)
    return metrics
  }

  reconsider(possibleLevels: Uint8Array): Float32Array {
    if (!this.hasPhase) this.findPhase()
    const priors = this.buffers.priors.take(LEVELS * this.count)
    for (let at = 0; at < priors.length; at++) {
      const isPossible = (possibleLevels[Math.floor(at / LEVELS)] >> (at % LEVELS)) & 1
      priors[at] = isPossible ? 0 : LOG_IMPOSSIBLE
    }
    return this.refine()
  }

  private findPhase(): void {
    if (this.levels.length < this.count) this.levels = new Uint8Array(this.count)
    fillAdvances(this.tuning, this.advances)
    this.buffers.priors.take(LEVELS * this.count).fill(0)
    for (let n = 0; n < this.count; n++) this.levels[n] = strongestLevel(this.tones, n)
    this.followFrequency(this.tones)
    this.trackPhase({ fitPhaseNoise: false })
    this.hasPhase = true
  }

  /** The smoothed phase of the last pass gives the frequency far better than single symbols do. */
  private refine(): Float32Array {
    const metrics = this.buffers.metrics.take(LEVELS * this.count)
    const priors = this.buffers.priors.take(metrics.length)
    for (let at = 0; at < metrics.length; at++) metrics[at] += priors[at]
    for (let n = 0; n < this.count; n++) this.levels[n] = likeliestLevel(metrics, n)
    this.followFrequency(this.buffers.joined.take(this.tones.length))
    return this.trackPhase({ fitPhaseNoise: true })
  }

  /** Sets how far the carrier turns in each symbol beyond what the tuning says. */
  private followFrequency(phasors: Float32Array): void {
    const steps = this.steps.measure(phasors, this.levels, this.tuning)
    const blocks = Math.ceil(this.count / BLOCK_SYMBOLS)
    const sums = this.buffers.blockSums.take(2 * blocks).fill(0)
    const turns = this.buffers.turns.take(2 * this.count)
    for (let at = 0; at < steps.length; at += 2) {
      const block = Math.floor(at / (2 * BLOCK_SYMBOLS))
      sums[2 * block] += steps[at]
      sums[2 * block + 1] += steps[at + 1]
    }
    for (let block = 0; block < blocks; block++) {
      let real = Number.MIN_VALUE
      let imaginary = 0
      const last = Math.min(blocks - 1, block + REACH_BLOCKS)
      for (let near = Math.max(0, block - REACH_BLOCKS); near <= last; near++) {
        const weight = REACH_BLOCKS + 1 - Math.abs(near - block)
        real += weight * sums[2 * near]
        imaginary += weight * sums[2 * near + 1]
      }
      const length = Math.hypot(real, imaginary)
      const end = Math.min(this.count, (block + 1) * BLOCK_SYMBOLS)
      for (let symbol = block * BLOCK_SYMBOLS; symbol < end; symbol++) {
        turns[2 * symbol] = real / length
        turns[2 * symbol + 1] = imaginary / length
      }
    }
  }

  private trackPhase({ fitPhaseNoise }: { fitPhaseNoise: boolean }): Float32Array {
    const { count, buffers } = this
    const metrics = buffers.metrics.take(LEVELS * count)
    const joined = buffers.joined.take(this.tones.length)
    const turns = buffers.turns.take(2 * count)
    const kernel = phaseTrackerKernel
    kernel.begin()
    const tonesAt = kernel.put(this.tones)
    const priorsAt = kernel.put(buffers.priors.take(metrics.length))
    const turnsAt = kernel.put(turns)
    const advancesAt = kernel.put(this.advances)
    const metricsAt = kernel.reserve(metrics.byteLength)
    const joinedAt = kernel.reserve(joined.byteLength)
    const backwardAt = kernel.reserve(turns.byteLength)
    const pass = (direction: number, phaseNoise: number, to: number) =>
      kernel.run.track(tonesAt, priorsAt, turnsAt, advancesAt, count, direction, phaseNoise, to)
    const tryForward = (choice: number) => {
      const at = kernel.reserve(turns.byteLength)
      return { choice, at, fit: pass(FORWARD, PHASE_NOISES[choice], at) }
    }

    // The fit rises to a single peak, and steady carriers are the common case.
    let best = tryForward(fitPhaseNoise ? 0 : FIRST_PHASE_NOISE)
    while (fitPhaseNoise && best.choice + 1 < PHASE_NOISES.length) {
      const next = tryForward(best.choice + 1)
      if (!(next.fit > best.fit)) break
      best = next
    }
    pass(BACKWARD, PHASE_NOISES[best.choice], backwardAt)
    kernel.run.join(tonesAt, turnsAt, advancesAt, best.at, backwardAt, count, metricsAt, joinedAt)
    kernel.take(metricsAt, metrics)
    kernel.take(joinedAt, joined)
    return metrics
  }
}
