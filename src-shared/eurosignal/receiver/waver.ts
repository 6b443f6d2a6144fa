// A worn tape recorder's speed wavers, so that each tone of a message has a pitch of its own.
import type { ToneCorrelator } from '../../dsp/tone-correlator'
import { IDLE, toneIndex, TONES } from '../tone-plan'

/** Up to ±2 %, which is a quarter of the way to the next tone. */
const PITCH_ERRORS = Array.from({ length: 17 }, (_, step) => (step - 8) * 0.0025)
const ANY_TONE = TONES.map((_, tone) => tone)
const ONLY_IDLE = [toneIndex(IDLE)]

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
    let best = { tone: ONLY_IDLE[0], from, to, pitchError: 0 }
    let most = 0
    for (const tone of isDigit ? ANY_TONE : ONLY_IDLE) {
      for (const pitchError of PITCH_ERRORS) {
        const slot = { tone, from, to, pitchError }
        const energy = slotEnergy(bank, slot)
        if (energy > most) [best, most] = [slot, energy]
      }
    }
    return best
  })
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
