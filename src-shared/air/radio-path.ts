import type { SeededRandom } from '../dsp/random'

const TURN = 2 * Math.PI
const RAYS = 32
/** The fading gain is computed this often, and joined by straight lines. */
const KNOTS_PER_SECOND = 4000
/** A drifting carrier turns back this far from its offset, so that it never leaves for good. */
const DRIFT_REACH_HZ = 2000

export interface PathSettings {
  offsetHz: number
  driftHzPerSecond: number
  dopplerHz: number
}

/**
 * What happens to one transmitter's carrier: offset, drift, and flat Rayleigh fading of mean
 * power 1, as the sum of equal rays from all around (Clarke's model).
 */
export class RadioPath {
  private readonly knotFrames: number
  private readonly rays: { cosine: number; phase: number }[]
  private framesToKnot = 0
  private driftedHz = 0
  private readonly carrier = { re: 1, im: 0, stepRe: 1, stepIm: 0 }
  private readonly gain = { re: 1, im: 0, stepRe: 0, stepIm: 0 }

  constructor(
    private readonly rateHz: number,
    public settings: PathSettings,
    random: SeededRandom,
  ) {
    this.knotFrames = Math.ceil(rateHz / KNOTS_PER_SECOND)
    // One ray in each sector of a half circle, so that no two share a Doppler shift.
    this.rays = Array.from({ length: RAYS }, (_, ray) => ({
      cosine: Math.cos((Math.PI * (ray + random.uniform())) / RAYS),
      phase: TURN * random.uniform(),
    }))
    const phase = TURN * random.uniform()
    Object.assign(this.carrier, { re: Math.cos(phase), im: Math.sin(phase) })
    Object.assign(this.gain, this.advanceRays(0))
  }

  processInPlace(iq: Float32Array): void {
    const { carrier, gain } = this
    for (let at = 0; at < iq.length; at += 2) {
      if (this.framesToKnot === 0) this.aimAtNextKnot()
      this.framesToKnot--
      const re = carrier.re * gain.re - carrier.im * gain.im
      const im = carrier.re * gain.im + carrier.im * gain.re
      const i = iq[at]
      iq[at] = i * re - iq[at + 1] * im
      iq[at + 1] = i * im + iq[at + 1] * re
      const nextRe = carrier.re * carrier.stepRe - carrier.im * carrier.stepIm
      carrier.im = carrier.re * carrier.stepIm + carrier.im * carrier.stepRe
      carrier.re = nextRe
      gain.re += gain.stepRe
      gain.im += gain.stepIm
    }
  }

  private aimAtNextKnot(): void {
    const { carrier, gain, knotFrames, rateHz } = this
    const { offsetHz, driftHzPerSecond } = this.settings
    const seconds = knotFrames / rateHz
    this.framesToKnot = knotFrames
    this.driftedHz = driftHzPerSecond === 0 ? 0 : this.driftedHz + driftHzPerSecond * seconds
    const stepRad = (TURN * (offsetHz + toAndFro(this.driftedHz, DRIFT_REACH_HZ))) / rateHz
    carrier.stepRe = Math.cos(stepRad)
    carrier.stepIm = Math.sin(stepRad)
    const next = this.advanceRays(seconds)
    gain.stepRe = (next.re - gain.re) / knotFrames
    gain.stepIm = (next.im - gain.im) / knotFrames
  }

  private advanceRays(seconds: number): { re: number; im: number } {
    const { dopplerHz } = this.settings
    if (dopplerHz === 0) return { re: 1, im: 0 }
    let re = 0
    let im = 0
    for (const ray of this.rays) {
      ray.phase = (ray.phase + TURN * dopplerHz * ray.cosine * seconds) % TURN
      re += Math.cos(ray.phase)
      im += Math.sin(ray.phase)
    }
    return { re: re / Math.sqrt(RAYS), im: im / Math.sqrt(RAYS) }
  }
}

/** Folds a distance travelled into a triangle between −reach and reach. */
function toAndFro(distance: number, reach: number): number {
  const quarterTurn = Math.PI / 2
  return (reach * Math.asin(Math.sin((quarterTurn * distance) / reach))) / quarterTurn
}
