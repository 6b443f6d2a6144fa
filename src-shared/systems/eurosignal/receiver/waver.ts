// A worn tape recorder's speed wavers, so that each tone of a message has a pitch of its own.
import type { ToneCorrelator } from '../../../dsp/tone-correlator'
import { IDLE, toneIndex, TONES } from '../tone-plan'

/** Up to ±2 %, which is a quarter of the way to the next tone. */
const MOST_PITCH_ERROR = 0.02
const PITCH_ERRORS = pitchErrors(8)
/** Half the width of a digit's filter: fine enough to tell which tone it is. */
const ROUGH_STEP_HZ = 5
const ROUGH_TRIALS = TONES.flatMap(({ frequencyHz }, tone) => {
  const steps = Math.round((MOST_PITCH_ERROR * frequencyHz) / ROUGH_STEP_HZ)
  return pitchErrors(steps).map((pitchError) => ({ tone, pitchError }))
})
const IDLE_TRIALS = [{ tone: toneIndex(IDLE), pitchError: 0 }]

type Trial = Pick<Slot, 'tone' | 'pitchError'>

/** What one stretch of a message holds. */
export interface Slot {
  tone: number
  from: number
  to: number
  /** Against the pitch that the filters are tuned to. */
  pitchError: number
}

/** Of the slot's own tone, or of another at the same pitch. */
export function slotEnergy(bank: ToneCorrelator, slot: Slot, tone = slot.tone): number {
  const { from, to, pitchError } = slot
  if (pitchError === 0) return bank.energy(tone, from, to)
  return bank.energyBeside(tone, from, to, pitchError * TONES[tone].frequencyHz)
}

/** The strongest tone at any pitch nearby, between each two bounds. The first and last are Idle. */
export function waveringSlots(bank: ToneCorrelator, bounds: number[]): Slot[] {
  return bounds.slice(1).map((to, index) => {
    const from = bounds[index]
    const isDigit = index > 0 && index < bounds.length - 2
    const { tone } = strongestOf(bank, { from, to }, isDigit ? ROUGH_TRIALS : IDLE_TRIALS)
    return strongestOf(
      bank,
      { from, to },
      PITCH_ERRORS.map((pitchError) => ({ tone, pitchError })),
    )
  })
}

function strongestOf(
  bank: ToneCorrelator,
  { from, to }: Pick<Slot, 'from' | 'to'>,
  trials: Trial[],
): Slot {
  let [best] = trials
  let most = 0
  for (const trial of trials) {
    const { tone, pitchError } = trial
    const energy = bank.energyBeside(tone, from, to, pitchError * TONES[tone].frequencyHz)
    if (energy <= most) continue
    best = trial
    most = energy
  }
  return { tone: best.tone, from, to, pitchError: best.pitchError }
}

/** By how many blocks, within `reach`, the slots must move to hold most of their tones. */
export function bestShift(bank: ToneCorrelator, slots: Slot[], reach: number): number {
  let best = { shift: 0, score: 0 }
  for (let shift = -reach; shift <= reach; shift++) {
    const score = slots.reduce((sum, slot) => {
      const moved = { ...slot, from: slot.from + shift, to: slot.to + shift }
      return sum + slotEnergy(bank, moved) / (slot.to - slot.from)
    }, 0)
    if (score > best.score) best = { shift, score }
  }
  return best.shift
}

/** So many steps to either side of 0. */
function pitchErrors(steps: number): number[] {
  return Array.from({ length: 2 * steps + 1 }, (_, step) => (step / steps - 1) * MOST_PITCH_ERROR)
}
