import type { SampleHistory } from '../../../dsp/sample-history'
import { ToneCorrelator } from '../../../dsp/tone-correlator'
import { TONES } from '../tone-plan'
import {
  BLOCK_LENGTH,
  blocksOf,
  DIGIT_BLOCKS,
  IDLE_BLOCKS,
  WORK_RATE_HZ,
  type Placing,
} from './timing'

/** Tapes and sound cards keep within this. */
const USUAL_PITCH_RANGE = 0.036
/** Beyond it, only a signal well above the noise is found, by filters twice as far apart. */
const WIDE_PITCH_RANGE = 0.112
/** Half the width of Idle's filter, so that a tone between two filters loses under 1 dB. */
const PITCH_STEP = 0.0019
const USUAL_STEPS = Math.round(USUAL_PITCH_RANGE / PITCH_STEP)
const WIDE_STEPS = Math.round(WIDE_PITCH_RANGE / PITCH_STEP)
const PITCHES = Array.from({ length: 2 * WIDE_STEPS + 1 }, (_, n) => n - WIDE_STEPS)
  .filter((steps) => Math.abs(steps) <= USUAL_STEPS || steps % 2 !== 0)
  .map((steps) => 1 + steps * PITCH_STEP)
const UNUSUAL_LANES = [...PITCHES.keys()].filter((lane) => !isUsualPitch(PITCHES[lane]))
const STEP_BLOCKS = 2
/** Idle's energy over that of all the audio, and of the noise beside it. Noise alone passes every few seconds. */
const LEAST_IDLE_RATIO = 7
const LEAST_UNUSUAL_IDLE_RATIO = 25
/** The amplitude that may remain of Idle in the first digit's place. */
const MOST_REMAINDER = 0.75
/** An edge must be the best this far to either side. */
const PEAK_BLOCKS = blocksOf(60)
/** Each search overlaps the last by a whole Idle, so it goes on into audio that is there already. */
const AHEAD_BLOCKS = blocksOf(400)

export function isUsualPitch(pitch: number): boolean {
  return Math.abs(pitch - 1) < USUAL_PITCH_RANGE + PITCH_STEP
}

/** Finds the places where an Idle tone ends, which is where a message may be. */
export class IdleSearch {
  private readonly correlator = new ToneCorrelator(WORK_RATE_HZ)
  private searched = { fromBlock: 0, toBlock: 0, edges: [] as Placing[] }

  constructor(private readonly history: SampleHistory) {
    this.correlator.tune(PITCHES.map((pitch) => pitch * TONES[0].frequencyHz))
  }

  /** The edges from `fromBlock` up to `toBlock`, in order. It reads 560 ms beyond that. */
  find(fromBlock: number, toBlock: number): Placing[] {
    if (fromBlock < this.searched.fromBlock || toBlock > this.searched.toBlock) {
      const farBlock = toBlock + AHEAD_BLOCKS
      this.searched = { fromBlock, toBlock: farBlock, edges: this.search(fromBlock, farBlock) }
    }
    return this.searched.edges.filter(
      ({ edgeBlock }) => edgeBlock >= fromBlock && edgeBlock < toBlock,
    )
  }

  private search(fromBlock: number, toBlock: number): Placing[] {
    const firstBlock = fromBlock - PEAK_BLOCKS - IDLE_BLOCKS
    const blockCount = toBlock + PEAK_BLOCKS + DIGIT_BLOCKS - firstBlock
    const samples = this.history.read(firstBlock * BLOCK_LENGTH, blockCount * BLOCK_LENGTH)
    const strongest = this.correlator.scan(samples, IDLE_BLOCKS, STEP_BLOCKS)
    if (this.correlator.sumOfSquares(0, blockCount) === 0) return []

    const edges: (Placing & { score: number })[] = []
    for (let edge = IDLE_BLOCKS; edge + DIGIT_BLOCKS <= blockCount; edge += STEP_BLOCKS) {
      const best = this.bestAt(edge, strongest[(edge - IDLE_BLOCKS) / STEP_BLOCKS])
      if (best) edges.push({ ...best, edgeBlock: firstBlock + edge })
    }
    const isPeak = ({ edgeBlock, score }: (typeof edges)[number]) =>
      !edges.some(
        (other) => Math.abs(other.edgeBlock - edgeBlock) <= PEAK_BLOCKS && other.score > score,
      )
    return edges.filter(
      (edge) => edge.edgeBlock >= fromBlock && edge.edgeBlock < toBlock && isPeak(edge),
    )
  }

  private bestAt(edge: number, bestLane: number): { pitch: number; score: number } | undefined {
    const { correlator } = this
    const start = edge - IDLE_BLOCKS
    const bestEnergy = correlator.energy(bestLane, start, edge)
    const pitch = PITCHES[bestLane]
    const leastRatio = isUsualPitch(pitch) ? LEAST_IDLE_RATIO : LEAST_UNUSUAL_IDLE_RATIO
    if (bestEnergy <= leastRatio * correlator.sumOfSquares(start, edge)) return undefined
    // An idle station sends 720 ms of Idle, so the tone alone marks no place: its end does.
    const before = Math.sqrt(bestEnergy)
    const after = Math.sqrt(correlator.energy(bestLane, edge, edge + DIGIT_BLOCKS))
    if (after / DIGIT_BLOCKS > (MOST_REMAINDER * before) / IDLE_BLOCKS) return undefined
    if (isUsualPitch(pitch) && bestEnergy < LEAST_IDLE_RATIO * this.noiseBeside(start, edge))
      return undefined
    return { pitch, score: before - after }
  }

  /** A discriminator's hiss is louder here than in the rest of the band. */
  private noiseBeside(fromBlock: number, toBlock: number): number {
    let total = 0
    for (const lane of UNUSUAL_LANES) total += this.correlator.energy(lane, fromBlock, toBlock)
    return total / UNUSUAL_LANES.length
  }
}
