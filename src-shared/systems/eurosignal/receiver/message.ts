// Whether a fitted place holds a message, and which.
import { median } from '../../../dsp/median'
import { powerToDb } from '../../../dsp/decibels'
import { DIGIT_MS, IDLE, IDLE_MESSAGE, IDLE_MS, toneIndex } from '../tone-plan'
import type { MessageFit } from './message-fit'
import { type NoiseFloor } from './noise-floor'
import { BLOCK_LENGTH, DIGIT_BLOCKS, WORK_RATE_HZ } from './timing'
import {
  decidePage,
  idleLogEvidence,
  likelihoodsOf,
  type Decision,
  type Likelihoods,
} from './tone-decision'

export const SNR_BANDWIDTH_HZ = 3000
/** An ID is reported from this probability on. */
export const LEAST_CONFIDENCE = 0.95

/** Of a tone's energy, in the digit after it. Without a room there is less. */
export const LEAST_ECHO_SHARE = 0.03
/** With more, the strongest filter may hold an echo, over a tone that has faded. */
export const HEAVY_ECHO_SHARE = 0.2

const DIGIT_LENGTH = DIGIT_BLOCKS * BLOCK_LENGTH
/** Noise alone stays below this in all of a message's empty filters, 99 times in 100. */
const NOISE_PEAK_RATIO = 10
/** Beyond that, a tone that is not being sent may reach this share of one that is. */
const MOST_STRAY_SHARE = 0.25
/** A room's echo carries a tone on into the next digit. */
const MOST_ECHO_SHARE = 0.7
/** Of the audio that the noise floor does not account for, the tone must be at least this. */
const LEAST_TONE_SHARE = 0.4
/** The band's noise in units of one filter's, with room for colour and chance. */
const NOISE_ALLOWANCE = 1.5
/** The opening Idle, which the start of the input may have cut, against a typical digit. */
const LEAST_IDLE_SHARE = 0.03
/** Notes of a tune may lie near our tones, but not on them. Noise accounts for a little. */
const CHANCE_DETUNING = 6
const MOST_DETUNING_SHARE = 0.03
const MOST_FOLLOWING_SHARE = 0.35
const MOST_TONE_EXCESS = 2.5
/** From this energy of a tone over the noise's, what else is in the filters is no chance. */
const CLEAR_RATIO = 60
/** Echo passes for noise, so it leaves no higher ratio than this, nor a lower tail in the next digit. */
const DRY_RATIO = 1500
const MOST_DRY_TAIL = 0.015
const FIRST_TONE_OF_IDLE_RATIO = 5

export interface Message {
  fit: MessageFit
  likelihoods: Likelihoods
  page: Decision
  /** `unread` is most likely a page, but not one to be sure of. */
  kind: 'page' | 'idle' | 'unread'
  /** The summed energy of its seven tones over the noise's. Noise alone gives about 30. */
  strength: number
  /** Whether it looks like one pure tone at a time, as speech and music do not. */
  isPure: boolean
  /** Whether it is also exact enough to be believed with no frame that foretold it. */
  standsAlone: boolean
  /** Where it was read as from a room: the share of a tone that rings on into the next digit. */
  echoShare?: number
  /** Unread even as from a room, because its tones ring on for too long. */
  isBlurred?: boolean
}

export function readMessage(fit: MessageFit): Message {
  const likelihoods = likelihoodsOf(fit.ratios)
  const page = decidePage(likelihoods)
  const isIdle = idleLogEvidence(likelihoods) > page.logEvidence
  const tones = [...(isIdle ? IDLE_MESSAGE : page.symbols)].map(toneIndex)
  const sent = tones.map((tone, digit) => fit.ratios[digit][tone] ?? 0)
  // One loud tone, such as the edge of a message that lies elsewhere, must not carry the sum.
  const most = MOST_TONE_EXCESS * median(sent)
  const opening = Math.min(fit.idleRatio, (most * IDLE_MS) / DIGIT_MS)
  const strength = sent.reduce((sum, ratio) => sum + Math.min(ratio, most), opening)
  const isPure = hasNoStrayTones(fit, tones, median(sent)) && explainsTheAudio(fit)
  const isSure = isIdle ? sent[0] > FIRST_TONE_OF_IDLE_RATIO : page.confidence >= LEAST_CONFIDENCE
  const sureKind = isIdle ? 'idle' : 'page'
  const kind = isSure && isPure ? sureKind : 'unread'
  const isInTune = fit.detuning < CHANCE_DETUNING + MOST_DETUNING_SHARE * strength
  const standsAlone = isPure && isInTune && !fit.wavers && endsCleanly(fit)
  return { fit, likelihoods, page, kind, strength, isPure, standsAlone }
}

/** Whether every slot holds far more than the noise between the tones accounts for. */
export function isLoud({ slots, noise }: MessageFit): boolean {
  const noisePower = allowedNoisePower(noise)
  return slots.every(({ audioPower, digits }) => audioPower > noisePower * digits)
}

export function isClear({ toneEnergy, noise }: MessageFit): boolean {
  return toneEnergy > CLEAR_RATIO * noise.common
}

/** Whether the filters that should be empty hold so much that it might be echo. */
export function mayEcho(fit: MessageFit): boolean {
  const { toneEnergy, noise, ratios } = fit
  if (!isClear(fit)) return false
  const tails = ratios.slice(1).map((slot, digit) => {
    const before = Math.max(...ratios[digit])
    return slot[ratios[digit].indexOf(before)] / before
  })
  return toneEnergy < DRY_RATIO * noise.common || median(tails) > MOST_DRY_TAIL
}

function hasNoStrayTones({ ratios }: MessageFit, tones: number[], typicalRatio: number): boolean {
  return ratios.every((slot, digit) => {
    const previous = digit === 0 ? toneIndex(IDLE) : tones[digit - 1]
    const reference = Math.min(typicalRatio, 2 * slot[tones[digit]])
    for (let tone = 0; tone < slot.length; tone++) {
      const share = tone === previous ? MOST_ECHO_SHARE : MOST_STRAY_SHARE
      const isWeak = slot[tone] < NOISE_PEAK_RATIO + share * reference
      if (tone !== tones[digit] && !isWeak) return false
    }
    return true
  })
}

function explainsTheAudio({ slots, noise, toneEnergy }: MessageFit): boolean {
  const [opening] = slots
  const typicalPower = (2 * toneEnergy) / DIGIT_LENGTH
  if (opening.tonePower < LEAST_IDLE_SHARE * typicalPower) return false
  const noisePower = allowedNoisePower(noise)
  return slots.every(({ tonePower, audioPower, digits }, slot) => {
    const unexplained = audioPower - noisePower * digits
    // A cut Idle fills only a part of its filter.
    return tonePower >= (slot === 0 ? 0.5 : 1) * LEAST_TONE_SHARE * unexplained
  })
}

/** After a message comes Idle or nothing, whereas a tune or a voice goes on. */
function endsCleanly({ following, noise, toneEnergy }: MessageFit): boolean {
  const other = following.audioPower - following.tonePower - allowedNoisePower(noise)
  return other < (MOST_FOLLOWING_SHARE * 2 * toneEnergy) / DIGIT_LENGTH
}

function allowedNoisePower({ byTone }: NoiseFloor): number {
  return (NOISE_ALLOWANCE * byTone.reduce((sum, floor) => sum + floor, 0)) / byTone.length
}

/** A full-scale tone is 0 dB. */
export function levelDbOf(filterEnergy: number): number {
  return powerToDb((4 * filterEnergy) / DIGIT_LENGTH ** 2)
}

export function snrDbOf({ toneEnergy, noise }: MessageFit): number {
  const filterBandwidthHz = WORK_RATE_HZ / DIGIT_LENGTH
  const ratio = Math.max(toneEnergy - noise.common, 0) / Math.max(noise.common, toneEnergy * 1e-9)
  return powerToDb((ratio * filterBandwidthHz) / SNR_BANDWIDTH_HZ)
}
