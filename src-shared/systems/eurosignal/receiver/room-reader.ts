// A message that has crossed a room. Each tone fades by itself there, and rings on into the next
// digit, most of all a tone that its own echo had cancelled. So a tone's log-likelihood is taken as
//   a·ln E(this digit) + b·ln E(next digit) − c·ln E(last digit),
// with each energy E in a band around the tone, over that of a typical tone.
import { median } from '../../../dsp/median'
import type { SampleHistory } from '../../../dsp/sample-history'
import { sum } from '../../../dsp/sum'
import { ToneCorrelator } from '../../../dsp/tone-correlator'
import { ID_LENGTH, IDLE, IDLE_MESSAGE, toneIndex, TONES } from '../tone-plan'
import { LEAST_CONFIDENCE, type Message } from './message'
import { frequenciesAt, type MessageFit, type MessageFitter } from './message-fit'
import {
  BLOCK_LENGTH,
  blocksOf,
  DIGIT_BLOCKS,
  slotBounds,
  WORK_RATE_HZ,
  type Placing,
} from './timing'
import { decidePage, idleLogEvidence, type Likelihoods } from './tone-decision'

const IDLE_TONE = toneIndex(IDLE)
/** The end of an Idle that rings on is found late. */
const SHIFT_BLOCKS = { earliest: -blocksOf(100), latest: blocksOf(50), step: 2 }
/** No message lacks the rise into its first digit, whereas an idle one has few others. */
const FIRST_ONSET_WEIGHT = 1.5
/** Echo can cancel a tone in its own filter, but not the transient beside it as well. */
const BAND_OFFSETS_HZ = [-10, 0, 10]
/**
 * By logistic regression on 2000 messages in 400 simulated rooms (echo from −4 to 30 dB, dying in
 * 0.25 to 0.7 s), then lowered by a tenth to be safe in rooms that are unlike those.
 */
const WEIGHTS = { own: 2.8, next: 1.25, last: 0.55 }
/** Tones that ring on more than this are beyond those rooms, and count for less. */
const MOST_FITTED_ECHO_SHARE = 0.3
const HALL_CONFIDENCE = 0.995
/** Of a typical tone, what leaks into any band. */
const LEAKAGE = 0.002
/** A typical tone's log-likelihood over that of an empty place; the weakest then still beat it. */
const TYPICAL_LOG_LIKELIHOOD = 11
/** A tone that is not being sent is a stray if it has this share, and has risen so much. */
const STRAY = { share: 0.4, rise: 4 }
/** A first digit that was there under Idle already is the echo of the last message. */
const LEAST_FIRST_RISE = 2
/** Shares of a typical tone. Echo leaves a sent one more than this. */
const LEAST_SENT_SHARE = 0.015
const LEAST_ECHOING_SHARE = 0.2
const MOST_FOLLOWING_SHARE = 0.5
/** Of all the audio, the tones and their tails. Speech and music have less. */
const LEAST_EXPLAINED_SHARE = 0.65
/** Of the audio, what lies in the tones' own narrow filters. A tune's notes lie beside them. */
const LEAST_IN_TUNE_SHARE = 0.62
const MOST_COUNTED_RATIO = 100

/** For the end of Idle, the six digits and the place after them: each tone's energy. */
type Energies = number[][]

export class RoomReader {
  private readonly bank = new ToneCorrelator(WORK_RATE_HZ)

  constructor(
    private readonly history: SampleHistory,
    private readonly fitter: MessageFitter,
  ) {}

  read(guess: Placing): Message {
    const { edgeBlock, energies } = this.findOnsets(guess)
    const fit = this.fitter.fitExactly({ edgeBlock, pitch: guess.pitch })
    const typical = median(energies.slice(1, -1).map((slot) => Math.max(...slot)))
    const shares = energies.map((slot) => slot.map((energy) => energy / typical))
    const noise = (BAND_OFFSETS_HZ.length * fit.noise.common) / typical
    const echoShare = echoShareOf(shares, noise)
    const likelihoods = likelihoodsOf(shares, LEAKAGE + noise, echoShare)
    const page = decidePage(likelihoods)
    const isIdle = idleLogEvidence(likelihoods) > page.logEvidence
    const tones = [IDLE, ...(isIdle ? IDLE_MESSAGE : page.symbols)].map(toneIndex)
    const sent = tones.map((tone, slot) => shares[slot][tone])
    const isPure =
      sent.every((share) => share > LEAST_SENT_SHARE) &&
      sent[1] > LEAST_FIRST_RISE * shares[0][tones[1]] &&
      hasNoStrayTones(shares, tones) &&
      explainsTheAudio(fit, energies, tones)
    const leastConfidence = echoShare > MOST_FITTED_ECHO_SHARE ? HALL_CONFIDENCE : LEAST_CONFIDENCE
    const isSure = isPure && (isIdle || page.confidence >= leastConfidence)
    const sureKind = isIdle ? 'idle' : 'page'
    return {
      fit,
      likelihoods,
      page,
      kind: isSure ? sureKind : 'unread',
      strength: sum(sent.map((share) => Math.min(share / noise, MOST_COUNTED_RATIO))),
      isPure,
      standsAlone: isPure && endsCleanly(shares, tones) && isInTune(fit),
      echoShare,
    }
  }

  /** The edge at which the tones begin most sharply, and the energies there. */
  private findOnsets({ edgeBlock, pitch }: Placing): { edgeBlock: number; energies: Energies } {
    const { bank } = this
    const { earliest, latest, step } = SHIFT_BLOCKS
    const digitEnds = slotBounds(pitch).slice(1)
    const bounds = [-digitEnds[1], ...digitEnds, digitEnds[ID_LENGTH] + digitEnds[1]]
    const firstBlock = edgeBlock + earliest + bounds[0]
    const blockCount = edgeBlock + latest + bounds[bounds.length - 1] - firstBlock
    bank.tune(frequenciesAt(pitch))
    bank.measure(this.history.read(firstBlock * BLOCK_LENGTH, blockCount * BLOCK_LENGTH))
    const energiesAt = (edge: number, energyOf: ToneCorrelator['energy']) =>
      bounds.slice(1).map((to, slot) => {
        const origin = edge - firstBlock
        return TONES.map((_, tone) => energyOf(tone, origin + bounds[slot], origin + to))
      })

    let best = { edgeBlock, score: -Infinity }
    for (let edge = edgeBlock + earliest; edge <= edgeBlock + latest; edge += step) {
      const score = onsetScore(energiesAt(edge, (tone, from, to) => bank.energy(tone, from, to)))
      if (score > best.score) best = { edgeBlock: edge, score }
    }
    const energies = energiesAt(best.edgeBlock, (tone, from, to) =>
      sum(BAND_OFFSETS_HZ.map((offsetHz) => bank.energyBeside(tone, from, to, offsetHz))),
    )
    return { edgeBlock: best.edgeBlock, energies }
  }
}

/** By how much the amplitudes rise into the digits. */
function onsetScore(energies: Energies): number {
  let score = 0
  for (let slot = 1; slot <= ID_LENGTH; slot++) {
    let highest = 0
    for (let tone = slot === 1 ? IDLE_TONE + 1 : 0; tone < TONES.length; tone++) {
      const rise = Math.sqrt(energies[slot][tone]) - Math.sqrt(energies[slot - 1][tone])
      highest = Math.max(highest, rise)
    }
    score += (slot === 1 ? FIRST_ONSET_WEIGHT : 1) * highest
  }
  return score
}

function likelihoodsOf(shares: Energies, floor: number, echoShare: number): Likelihoods {
  const trust = Math.min(1, MOST_FITTED_ECHO_SHARE / echoShare) || 1
  const logs = shares.map((slot) => slot.map((share) => Math.log(share + floor)))
  return logs.slice(1, -1).map((slot, digit) =>
    slot.map((own, tone) => {
      // The opening Idle always rings on into the first digit.
      if (digit === 0 && tone === IDLE_TONE) return 0
      const beside = WEIGHTS.next * logs[digit + 2][tone] - WEIGHTS.last * logs[digit][tone]
      return TYPICAL_LOG_LIKELIHOOD + trust * (WEIGHTS.own * own + beside)
    }),
  )
}

/** `tones` begins with the opening Idle, here and below. */
function hasNoStrayTones(shares: Energies, tones: number[]): boolean {
  const isStray = (slot: number, tone: number) =>
    shares[slot][tone] > Math.max(STRAY.share, STRAY.rise * shares[slot - 1][tone])
  return tones.every(
    (sent, slot) =>
      slot === 0 ||
      TONES.every((_, tone) => tone === sent || tone === tones[slot - 1] || !isStray(slot, tone)),
  )
}

function explainsTheAudio({ slots }: MessageFit, energies: Energies, tones: number[]): boolean {
  const heard = tones.slice(1).flatMap((_, digit) => {
    const ringing = new Set(tones.slice(Math.max(0, digit - 1), digit + 2))
    return [...ringing].map((tone) => energies[digit + 1][tone])
  })
  const [opening, ...digits] = slots
  const audioPower = sum(digits.map((slot) => slot.audioPower))
  const tonePower = (2 * sum(heard)) / (DIGIT_BLOCKS * BLOCK_LENGTH)
  const isOpeningIdle = opening.audioPower - opening.tonePower < audioPower
  return isOpeningIdle && tonePower > LEAST_EXPLAINED_SHARE * audioPower
}

function isInTune({ slots }: MessageFit): boolean {
  const digits = slots.slice(1)
  const [tonePower, audioPower] = [
    sum(digits.map((slot) => slot.tonePower)),
    sum(digits.map((slot) => slot.audioPower)),
  ]
  return tonePower > LEAST_IN_TUNE_SHARE * audioPower
}

/** After a message come Idle or nothing, and the last tones' tails, whereas a tune goes on. */
function endsCleanly(shares: Energies, tones: number[]): boolean {
  const allowed = [IDLE_TONE, ...tones.slice(-2)]
  return shares[ID_LENGTH + 1].every(
    (share, tone) => allowed.includes(tone) || share < MOST_FOLLOWING_SHARE,
  )
}

/** Of what the filters hold in one digit's place, the share that is still there in the next. */
function echoShareOf(shares: Energies, noise: number): number {
  let held = 0
  let kept = 0
  for (let slot = 1; slot <= ID_LENGTH; slot++) {
    for (let tone = IDLE_TONE + 1; tone < TONES.length; tone++) {
      const [now, next] = [shares[slot][tone], shares[slot + 1][tone]]
      if (now < LEAST_ECHOING_SHARE) continue
      held += 1
      kept += Math.min(1, Math.max(0, next - noise) / now)
    }
  }
  return kept / held
}
