// A frame word by word, for Inspect.
import { bitDistance } from '../../../modem/fsk/block-code'
import type { SoftWord } from '../../../modem/fsk/soft-word'
import { viewWaveform, type WordView } from '../../../paging/batch-view'
import type { FrameView, WordRole } from '../inspection'
import {
  BLOCK_SECONDS,
  BLOCK_WORDS,
  blockStartSeconds,
  FRAME_WORD_SECONDS,
  SYNC_1_SECONDS,
} from '../protocol/frame'
import { BLOCK_INFORMATION, FRAME_INFORMATION, readClockWord } from '../protocol/information'
import { ALPHA_HEADER, CHARACTER_BITS, FIRST_FRAGMENT, unpackUnits } from '../protocol/message'
import { FRAME_SECONDS } from '../protocol/time-grid'
import { TEXT_VECTOR, VECTOR_TYPES } from '../protocol/vector'
import { unpack } from '../protocol/words'
import { heardPhase, heardWord, LOST, type HeardWord } from './heard-word'
import { extentOf } from './message-reader'
import type { HeardFrame } from './page-assembler'
import { isIdle, type HeardCall, type PhaseReading } from './phase-reader'

type Meaning = Pick<WordView<WordRole>, 'role' | 'fields'>

export interface FrameSignal {
  frameWord: SoftWord
  phases: SoftWord[][]
  /** Of the whole frame. */
  waveform: Float32Array
}

export function viewFrame(
  heard: HeardFrame,
  { frameWord, phases, waveform }: FrameSignal,
): FrameView {
  const { mode, cycle, frame, startSeconds } = heard
  const first = heardWord(frameWord)
  const words = [
    {
      ...viewWord(
        frameWord,
        first,
        meaning('frame', { mode: mode.name, ...unpack(FRAME_INFORMATION, first.information) }),
      ),
      startSeconds: startSeconds + SYNC_1_SECONDS,
      durationSeconds: FRAME_WORD_SECONDS,
    },
    ...phases.flatMap((softWords, phase) => {
      const words = heardPhase(softWords)
      return meaningsOf(words, heard.phases[phase]).map(({ role, fields }, at) => ({
        ...viewWord(softWords[at], words[at], {
          role,
          fields: [['Place', `phase ${mode.phases[phase]}, word ${at}`], ...fields],
        }),
        startSeconds: startSeconds + blockStartSeconds(at),
        durationSeconds: BLOCK_SECONDS,
        turn: (at % BLOCK_WORDS) * phases.length + phase,
      }))
    }),
  ]
  const times = { startSeconds, durationSeconds: FRAME_SECONDS }
  return {
    mode: mode.name,
    cycle,
    frame,
    ...times,
    snrDb: heard.signal.snrDb,
    words,
    ...viewWaveform(waveform, FRAME_SECONDS),
  }
}

function viewWord({ heard, codeword }: SoftWord, word: HeardWord, meaning: Meaning) {
  const lost = word.errorProbability > LOST
  return {
    ...meaning,
    heard,
    value: codeword,
    correctedBits: lost ? 0 : bitDistance(heard, codeword),
    lost: lost && !word.isNoise,
    doubt: word.errorProbability,
  }
}

/** `firstVector` is shown as "First vector". */
function meaning(
  role: WordRole,
  values: Record<string, string | number | undefined> = {},
): Meaning {
  const labelOf = (name: string) =>
    name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
  const given = Object.entries(values).filter(([, value]) => value !== undefined)
  return { role, fields: given.map(([name, value]) => [labelOf(name), String(value)]) }
}

function meaningsOf(words: HeardWord[], reading?: PhaseReading): Meaning[] {
  const meanings = words.map((word) =>
    meaning(word.isNoise ? 'silent' : isIdle(word) ? 'idle' : 'unclaimed'),
  )
  if (!reading) return meanings
  meanings[0] = meaning('block', unpack(BLOCK_INFORMATION, words[0].information))
  for (let at = 1; at < reading.firstAddress; at++) {
    meanings[at] = meaning('block', { ...readClockWord(words[at].information) })
  }
  for (const call of reading.calls) {
    for (const at of call.address) meanings[at] = meaning('address', { capcode: call.capcode })
    if (call.vector !== undefined) meanings[call.vector] = meaningOfVector(call, words[call.vector])
    call.body.forEach((at, place) => (meanings[at] = meaningOfMessage(call, words[at], place)))
  }
  return meanings
}

function meaningOfVector({ capcode, joins }: HeardCall, { information }: HeardWord): Meaning {
  const type = VECTOR_TYPES[unpack(TEXT_VECTOR, information).type]
  return meaning('vector', { capcode, ...extentOf(type, information), type, ...joins })
}

function meaningOfMessage(
  { capcode, message }: HeardCall,
  { information }: HeardWord,
  place: number,
): Meaning {
  if (message?.type !== 'alpha') return meaning('message', { capcode, message: message?.text })
  if (place === 0) return meaning('message', { capcode, ...unpack(ALPHA_HEADER, information) })
  const codes = unpackUnits([information], CHARACTER_BITS)
  const isSigned = place === 1 && (message.header?.fragment ?? FIRST_FRAGMENT) === FIRST_FRAGMENT
  const signature = isSigned ? codes.shift() : undefined
  return meaning('message', {
    capcode,
    signature,
    text: String.fromCharCode(...codes).replace(/\p{Cc}/gu, '·'),
  })
}
