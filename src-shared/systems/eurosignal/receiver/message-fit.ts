import { median } from '../../../dsp/median'
import type { SampleHistory } from '../../../dsp/sample-history'
import { ToneCorrelator } from '../../../dsp/tone-correlator'
import { ID_LENGTH, IDLE, REPEAT, toneIndex, TONES } from '../tone-plan'
import { NoiseMeter, type NoiseFloor } from './noise-floor'
import {
  BLOCK_LENGTH,
  blocksOf,
  DIGIT_BLOCKS,
  slotBounds,
  WORK_RATE_HZ,
  type Placing,
} from './timing'
import { bestShift, slotEnergy, waveringSlots, type Slot } from './waver'

const IDLE_TONE = toneIndex(IDLE)
const REPEAT_TONE = toneIndex(REPEAT)

/** The edge is looked for this far to either side of the guess. */
export const TIMING_REACH_BLOCKS = blocksOf(50)
/** What a tracked edge pays for leaving its place, in units of the noise: a little, and at most. */
const TRACKED_COST_PER_SQUARE_BLOCK = 0.5
const TRACKED_MOST_COST = 12
const SETTLED_SHARE = 0.85
const PITCH_TRIAL = 0.001
const PITCH_TRIALS = [-2, -1, 0, 1, 2].map((steps) => steps * PITCH_TRIAL)
const DETUNINGS_HZ = [-3.5, 3.5]
const NEGLIGIBLE_PITCH = 0.0003
/** Rectangular filters leak up to this share of a tone into their neighbours. */
const LEAKAGE = 0.01

export interface SlotPower {
  tonePower: number
  audioPower: number
  /** Its length. */
  digits: number
}

/** All that the filter bank makes of one message's place. */
export interface MessageFit extends Placing {
  /** The energy of the opening Idle over the noise's. */
  idleRatio: number
  /** The same for each of the six digits' places and each tone. */
  ratios: number[][]
  /** The energy of a typical tone in a digit's filter, noise included. */
  toneEnergy: number
  noise: NoiseFloor
  /** For Idle and each digit: the sum of squares of its strongest tone, and of all its audio. */
  slots: SlotPower[]
  /** The same for Idle in the digit's time that follows the message. */
  following: SlotPower
  /** What the tones would gain over the noise if each were free to be a few hertz off. */
  detuning: number
  /** Whether each tone was measured at a pitch of its own. */
  wavers: boolean
}

/** Moves a guess to the best time and pitch nearby, and measures the message there. */
export class MessageFitter {
  private readonly bank = new ToneCorrelator(WORK_RATE_HZ)
  private readonly noiseMeter = new NoiseMeter()

  constructor(private readonly history: SampleHistory) {}

  /** `trust` is 0 for a mere guess, and up to 1 for a place foretold by earlier messages. */
  fit(guess: Placing, trust: number): MessageFit {
    const { reach, firstBlock, blockCount, samples } = this.stretchAround(guess)
    const guessedEdge = guess.edgeBlock - firstBlock
    const boundsAt = (edge: number) => reach.map((offset) => edge + offset)

    this.measureAt(guess.pitch, samples)
    const roughNoise = (this.bank.sumOfSquares(0, blockCount) * DIGIT_BLOCKS) / blockCount
    let edge = this.bestEdge(guessedEdge, reach, trust * roughNoise)
    const pitchError = (1 - trust / 2) * this.pitchError(boundsAt(edge))
    const pitch = guess.pitch + pitchError
    if (Math.abs(pitchError) > NEGLIGIBLE_PITCH) {
      this.measureAt(pitch, samples)
      edge = this.bestEdge(guessedEdge, reach, trust * roughNoise)
    }
    const measured = this.describe(samples, this.steadySlots(boundsAt(edge)), pitch)
    return { edgeBlock: firstBlock + edge, pitch, wavers: false, ...measured }
  }

  fitExactly(placing: Placing): MessageFit {
    const { reach, firstBlock, samples } = this.stretchAround(placing)
    this.measureAt(placing.pitch, samples)
    const slots = this.steadySlots(reach.map((offset) => placing.edgeBlock - firstBlock + offset))
    return { ...placing, wavers: false, ...this.describe(samples, slots, placing.pitch) }
  }

  /** Lets the pitch change from tone to tone, which only a strong signal can afford. */
  fitWavering(guess: Placing): MessageFit {
    const { reach, firstBlock, samples } = this.stretchAround(guess)
    const slotsAt = (edgeBlock: number) =>
      waveringSlots(this.bank, withFollowing(reach.map((at) => edgeBlock - firstBlock + at)))
    this.measureAt(guess.pitch, samples)
    const guessed = slotsAt(guess.edgeBlock).slice(0, -1)
    const edgeBlock = guess.edgeBlock + bestShift(this.bank, guessed, TIMING_REACH_BLOCKS)
    const slots = slotsAt(edgeBlock)
    const pitch = guess.pitch + median(slots.slice(0, -1).map(({ pitchError }) => pitchError))
    return { edgeBlock, pitch, wavers: true, ...this.describe(samples, slots, pitch) }
  }

  private stretchAround({ edgeBlock, pitch }: Placing) {
    const reach = slotBounds(pitch)
    const margin = TIMING_REACH_BLOCKS + 2
    const firstBlock = edgeBlock + reach[0] - margin
    const blockCount = reach[ID_LENGTH + 1] - reach[0] + DIGIT_BLOCKS + 2 * margin
    const samples = this.history.read(firstBlock * BLOCK_LENGTH, blockCount * BLOCK_LENGTH)
    return { reach, firstBlock, blockCount, samples }
  }

  private measureAt(pitch: number, samples: Float32Array): void {
    this.bank.tune(frequenciesAt(pitch))
    this.bank.measure(samples)
  }

  private bestEdge(guessedEdge: number, offsets: number[], costUnit: number): number {
    let best = { edge: guessedEdge, score: -Infinity }
    const consider = (shift: number) => {
      if (Math.abs(shift) > TIMING_REACH_BLOCKS) return
      const cost = Math.min(TRACKED_COST_PER_SQUARE_BLOCK * shift * shift, TRACKED_MOST_COST)
      const score = this.messageEnergy(guessedEdge + shift, offsets) - costUnit * cost
      if (score > best.score) best = { edge: guessedEdge + shift, score }
    }
    consider(0)
    // Where the tones already explain nearly all of the audio, no distant edge can do better.
    const fullScore = ((ID_LENGTH + 1) * DIGIT_BLOCKS * BLOCK_LENGTH * costUnit) / 2
    const reach = costUnit > 0 && best.score > SETTLED_SHARE * fullScore ? 0 : TIMING_REACH_BLOCKS
    for (let shift = 2; shift <= reach; shift += 2) {
      consider(-shift)
      consider(shift)
    }
    const coarseShift = best.edge - guessedEdge
    consider(coarseShift - 1)
    consider(coarseShift + 1)
    return best.edge
  }

  /** What the better of a page and an idle message would explain with its edge here. */
  private messageEnergy(edge: number, offsets: number[]): number {
    const { bank } = this
    let page = 0
    let idle = 0
    for (let slot = 1; slot <= ID_LENGTH; slot++) {
      const from = edge + offsets[slot]
      const to = edge + offsets[slot + 1]
      page += bank.energy(bank.strongest(from, to, REPEAT_TONE), from, to)
      idle += bank.energy(slot === 1 ? REPEAT_TONE : IDLE_TONE, from, to)
    }
    const opening = bank.energy(IDLE_TONE, edge + offsets[0], edge)
    return (opening * DIGIT_BLOCKS) / -offsets[0] + Math.max(page, idle)
  }

  private strongestTones(bounds: number[]): number[] {
    return bounds.slice(1, -1).map((from, digit) => this.bank.strongest(from, bounds[digit + 2]))
  }

  private pitchError(bounds: number[]): number {
    const tones = [IDLE_TONE, ...this.strongestTones(bounds)]
    const scores = PITCH_TRIALS.map((error) =>
      tones.reduce((sum, tone, slot) => {
        const [from, to] = [bounds[slot], bounds[slot + 1]]
        const offsetHz = error * TONES[tone].frequencyHz
        return sum + this.bank.energyBeside(tone, from, to, offsetHz) / (to - from)
      }, 0),
    )
    const peak = scores.indexOf(Math.max(...scores))
    const [below, top, above] = [scores[peak - 1], scores[peak], scores[peak + 1]]
    // A parabola through the peak; at either end, or in silence, there is none.
    const between = (above - below) / (2 * (2 * top - below - above))
    if (top === 0) return 0
    return PITCH_TRIALS[peak] + (Number.isFinite(between) ? between * PITCH_TRIAL : 0)
  }

  private steadySlots(bounds: number[]): Slot[] {
    const edges = withFollowing(bounds)
    return [IDLE_TONE, ...this.strongestTones(bounds), IDLE_TONE].map((tone, slot) => ({
      tone,
      from: edges[slot],
      to: edges[slot + 1],
      pitchError: 0,
    }))
  }

  /** Takes the slots of Idle, of the six digits, and of the Idle that may follow. */
  private describe(samples: Float32Array, [opening, ...rest]: Slot[], pitch: number) {
    const digits = rest.slice(0, ID_LENGTH)
    const noise = this.noiseMeter.measure(samples, frequenciesAt(pitch), [
      { startBlock: opening.from, tone: IDLE_TONE },
      { startBlock: opening.to - DIGIT_BLOCKS, tone: IDLE_TONE },
      ...digits.map(({ from, tone }) => ({ startBlock: from, tone })),
    ])
    const slots = [opening, ...digits].map((slot) => this.powerIn(slot))
    const following = this.powerIn(rest[ID_LENGTH])
    const digitLength = DIGIT_BLOCKS * BLOCK_LENGTH
    const toneEnergy =
      (median(slots.map(({ tonePower, digits }) => tonePower / digits)) * digitLength) / 2
    const floors = noise.byTone.map((floor) =>
      Math.max(floor, LEAKAGE * toneEnergy, Number.MIN_VALUE),
    )
    const ratios = digits.map((slot) => this.ratios(slot, floors))
    const idleRatio = this.ratios(opening, floors)[IDLE_TONE]
    const detuning = this.detuning(digits, floors)
    return { idleRatio, ratios, toneEnergy, noise, slots, following, detuning }
  }

  private powerIn(slot: Slot): SlotPower {
    const blocks = slot.to - slot.from
    return {
      tonePower: (2 * slotEnergy(this.bank, slot)) / (blocks * BLOCK_LENGTH),
      audioPower: this.bank.sumOfSquares(slot.from, slot.to),
      digits: blocks / DIGIT_BLOCKS,
    }
  }

  private ratios(slot: Slot, floors: number[]): number[] {
    const digits = (slot.to - slot.from) / DIGIT_BLOCKS
    const ratios = floors.slice()
    for (let tone = 0; tone < ratios.length; tone++) {
      const ratio = slotEnergy(this.bank, slot, tone) / (floors[tone] * digits)
      ratios[tone] = Math.min(ratio, 10 / LEAKAGE)
    }
    return ratios
  }

  private detuning(digits: Slot[], floors: number[]): number {
    return digits.reduce((sum, { tone, from, to }) => {
      const inTune = this.bank.energy(tone, from, to)
      const beside = DETUNINGS_HZ.map((hertz) => this.bank.energyBeside(tone, from, to, hertz))
      return sum + (Math.max(inTune, ...beside) - inTune) / floors[tone]
    }, 0)
  }
}

function withFollowing(bounds: number[]): number[] {
  return [...bounds, bounds[ID_LENGTH + 1] + DIGIT_BLOCKS]
}

export function frequenciesAt(pitch: number): number[] {
  return TONES.map(({ frequencyHz }) => frequencyHz * pitch)
}
