import { bitDistance } from '../../../modem/fsk/block-code'
import { viewWaveform, type WordView } from '../../../paging/batch-view'
import { DATA_BITS, frameAt, FUNCTION_LETTERS, SYNC_WORD } from '../constants'
import type { PocsagBatchView, WordRole } from '../inspection'
import { CHARACTER_BITS, unpackText } from '../protocol/text'
import { dataOf, readAddress } from '../protocol/words'
import { wordSecondsOf, type Batch } from './page-assembler'
import type { Word } from './word-kinds'

const LOST_DOUBT = 0.5

/** The data fields of each word's message up to and with it, if its address was heard. */
export type MessageSoFar = readonly number[] | undefined

export interface BatchRecord {
  batch: Batch
  sync: { heard: number; doubt: number }
  messages: MessageSoFar[]
  waveform: Float32Array
}

export function viewBatch({ batch, sync, messages, waveform }: BatchRecord): PocsagBatchView {
  const { baud, startSeconds, durationSeconds, words, reception } = batch
  const wordSeconds = wordSecondsOf(batch)
  const lastSent = words.findLastIndex(({ kind }) => kind !== 'noise')
  const readings = [
    { ...sync, role: 'sync' as const, value: SYNC_WORD, fields: [] },
    ...words.map((word, place) => ({
      ...word,
      role: roleOf(word, place > lastSent),
      fields: fieldsOf(word, place, messages[place]),
    })),
  ]
  const views = readings.map(({ role, heard, value, doubt, fields }, index): WordView<WordRole> => {
    const lost = role !== 'silent' && doubt > LOST_DOUBT
    return {
      ...{ role, heard, value, doubt, fields, lost },
      correctedBits: lost || role === 'silent' ? 0 : bitDistance(heard, value),
      startSeconds: startSeconds + index * wordSeconds,
      durationSeconds: wordSeconds,
    }
  })
  return {
    ...{ baud, startSeconds, durationSeconds, snrDb: reception.snrDb, words: views },
    ...viewWaveform(waveform, durationSeconds),
  }
}

function roleOf({ kind }: Word, isAfterEnd: boolean): WordRole {
  return isAfterEnd ? 'silent' : kind
}

function fieldsOf(word: Word, place: number, message: MessageSoFar): [string, string][] {
  const frame = frameAt(place)
  const hex = word.value.toString(16).toUpperCase().padStart(8, '0')
  const common = { Frame: String(frame), Word: hex }
  if (word.kind === 'address') {
    const { ric, function: number } = readAddress(word.value, frame)
    const named = `${number} (${FUNCTION_LETTERS[number]})`
    return Object.entries({ ...common, RIC: String(ric), Function: named })
  }
  if (word.kind !== 'message') return Object.entries(common)
  const digits = unpackText('numeric', [dataOf(word.value)])
  const text = message && { 'As text': lastCharacters(message) }
  return Object.entries({ ...common, ...text, 'As digits': digits })
}

/** Those that end in the last field. */
function lastCharacters(fields: readonly number[]): string {
  const earlier = Math.floor(((fields.length - 1) * DATA_BITS) / CHARACTER_BITS.alpha)
  return unpackText('alpha', fields)
    .slice(earlier)
    .replace(/\p{Cc}/gu, '·')
}
