import { median } from '../../../dsp/median'
import type { SampleHistory } from '../../../dsp/sample-history'
import type { Diagnosis } from '../../../paging/receiver'
import { PITCH_RANGE } from './frame-tracker'
import { IdleSearch } from './idle-search'
import { readMessage, snrDbOf, type Message } from './message'
import { MessageFitter } from './message-fit'
import { BLOCK_LENGTH, blocksOf, MESSAGE_BLOCKS } from './timing'

const RECENT_BLOCKS = blocksOf(5000)
const LEAST_MESSAGES = 3
/** How far off a pitch may be, and still be recognised as the reason. */
const WIDE_PITCH_RANGE = 0.13
const WIDE_SEARCH_BLOCKS = 3 * MESSAGE_BLOCKS
const CONVINCING_STRENGTH = 150

/** Says why audio that holds Eurosignal gives no pages. */
export class ToneDiagnosis {
  private wideSearch?: IdleSearch
  private searchedBlock = -Infinity
  private wrongPitch: Diagnosis[] = []

  constructor(private readonly history: SampleHistory) {}

  diagnose(messages: Message[]): Diagnosis[] {
    const nowBlock = Math.floor(this.history.end / BLOCK_LENGTH)
    const recent = messages.filter(({ fit }) => nowBlock - fit.edgeBlock < RECENT_BLOCKS)
    // Tones that are a whole step off fall into their neighbours' filters, and seem only weak.
    const wrongPitch = recent.some(({ kind }) => kind !== 'unread') ? [] : this.checkPitch(nowBlock)
    if (wrongPitch.length > 0) return wrongPitch
    const unread = recent.filter(({ kind }) => kind === 'unread')
    if (unread.length < LEAST_MESSAGES) return []
    const snrDb = median(unread.map(({ fit }) => snrDbOf(fit)))
    return [
      {
        code: 'too-weak',
        problem: `Eurosignal is there, but too weak to read each message (SNR ${snrDb.toFixed(0)} dB).`,
        advice: 'Single messages need about −13 dB. Improve the antenna, or send more repeats.',
      },
    ]
  }

  private checkPitch(nowBlock: number): Diagnosis[] {
    if (nowBlock - this.searchedBlock < MESSAGE_BLOCKS) return this.wrongPitch
    this.searchedBlock = nowBlock
    this.wideSearch ??= new IdleSearch(this.history, WIDE_PITCH_RANGE)
    const fitter = new MessageFitter(this.history)
    const found = this.wideSearch
      .find(nowBlock - WIDE_SEARCH_BLOCKS, nowBlock)
      .filter(({ pitch }) => Math.abs(pitch - 1) > PITCH_RANGE)
      .map((placing) => readMessage(fitter.fit(placing, 0)))
      .find(({ kind, strength }) => kind !== 'unread' && strength > CONVINCING_STRENGTH)
    this.wrongPitch = found ? [pitchDiagnosis(found.fit.pitch)] : []
    return this.wrongPitch
  }
}

function pitchDiagnosis(pitch: number): Diagnosis {
  const error = `${Math.abs(100 * (pitch - 1)).toFixed(1)} % too ${pitch > 1 ? 'high' : 'low'}`
  return {
    code: 'pitch',
    problem: `Eurosignal is there, but its tones are ${error}.`,
    advice: "Check the tape's speed and the sample rate: 44 100 and 48 000 Hz differ by 8.8 %.",
  }
}
