import { SILENCE_DB } from '../../../dsp/decibels'
import type { SampleHistory } from '../../../dsp/sample-history'
import { ToneCorrelator } from '../../../dsp/tone-correlator'
import type { EurosignalInspection, InspectedFrame } from '../inspection'
import { IDLE_MESSAGE, MESSAGE_SECONDS, TONES } from '../tone-plan'
import { levelDbOf, type Message } from './message'
import { frequenciesAt } from './message-fit'
import {
  BLOCK_LENGTH,
  BLOCK_SECONDS,
  blocksOf,
  DIGIT_BLOCKS,
  slotBounds,
  startSeconds,
  WORK_RATE_HZ,
} from './timing'

const SHOWN_BLOCKS = blocksOf(4500)
const STEP_BLOCKS = 2
/** Noise energy is exponential, so its median lies this far below its mean. */
const MEDIAN_TO_MEAN_DB = 1.6

const bank = new ToneCorrelator(WORK_RATE_HZ)

/** Slides the receiver's filter bank over its latest audio, at the pitch that it follows. */
export function inspectTones(
  history: SampleHistory,
  messages: Message[],
  trackedPitch: number | undefined,
): EurosignalInspection {
  const pitch = trackedPitch ?? messages.at(-1)?.fit.pitch ?? 1
  const endBlock = Math.floor(history.end / BLOCK_LENGTH / STEP_BLOCKS) * STEP_BLOCKS
  const firstBlock = endBlock - SHOWN_BLOCKS
  bank.tune(frequenciesAt(pitch))
  bank.measure(history.read(firstBlock * BLOCK_LENGTH, SHOWN_BLOCKS * BLOCK_LENGTH))

  const rowCount = (SHOWN_BLOCKS - DIGIT_BLOCKS) / STEP_BLOCKS + 1
  const historyDb = Float32Array.from({ length: rowCount * TONES.length }, (_, index) => {
    const from = Math.floor(index / TONES.length) * STEP_BLOCKS
    return levelDbOf(bank.energy(index % TONES.length, from, from + DIGIT_BLOCKS))
  })
  const lastSecond = historyDb.slice((-blocksOf(1000) / STEP_BLOCKS) * TONES.length)
  const heard = lastSecond.filter((levelDb) => levelDb > SILENCE_DB).sort()
  return {
    time: (endBlock - DIGIT_BLOCKS / 2) * BLOCK_SECONDS,
    historyDb,
    startTime: (firstBlock + DIGIT_BLOCKS / 2) * BLOCK_SECONDS,
    stepSeconds: STEP_BLOCKS * BLOCK_SECONDS,
    noiseFloorDb: heard.length > 0 ? heard[heard.length >> 1] + MEDIAN_TO_MEAN_DB : SILENCE_DB,
    pitchErrorPercent: 100 * (pitch - 1),
    locked: trackedPitch !== undefined,
    frames: messages.map(frameOf),
  }
}

function frameOf({ fit, kind, page }: Message): InspectedFrame {
  const bounds = slotBounds(fit.pitch)
  return {
    time: startSeconds(fit),
    duration: MESSAGE_SECONDS / fit.pitch,
    kind,
    id: kind === 'page' ? page.id : undefined,
    tones: [...(kind === 'idle' ? IDLE_MESSAGE : page.symbols)].map((symbol, digit) => ({
      symbol,
      time: (fit.edgeBlock + bounds[digit + 1]) * BLOCK_SECONDS,
    })),
  }
}
