import { bitDistance } from '../../../modem/fsk/block-code'
import type { SoftWord } from '../../../modem/fsk/soft-word'
import { viewWaveform, type WordView } from '../../../paging/batch-view'
import { DATA_BITS, frameAt, FUNCTION_LETTERS, SYNC_WORD, type TextType } from '../constants'
import type { PocsagBatchView, WordRole } from '../inspection'
import { inCharset } from '../protocol/alphabets'
import { CHARACTER_BITS, unpackText } from '../protocol/text'
import { dataOf, readAddress } from '../protocol/words'
import type { ReadingSettings } from '../schemas'
import { typeOfMessage, type OpenMessage } from './message'
import { wordSecondsOf, type Batch } from './page-assembler'
import type { Word } from './word-kinds'

const LOST_DOUBT = 0.5

export interface BatchRecord {
  batch: Batch
  sync: SoftWord
  /** For each word, the message that it is part of, if the address of that was heard. */
  messages: (OpenMessage | undefined)[]
  settings: ReadingSettings
  waveform: Float32Array
}

export function viewBatch(record: BatchRecord): PocsagBatchView {
  const { batch, sync, messages, settings, waveform } = record
  const { baud, startSeconds, durationSeconds, words, reception } = batch
  const wordSeconds = wordSecondsOf(batch)
  const lastSent = words.findLastIndex(({ kind }) => kind !== 'noise')
  const readings = [
    { role: 'sync' as const, heard: sync.heard, value: SYNC_WORD, doubt: 0, fields: [] },
    ...words.map((word, place) => ({
      ...word,
      role: roleOf(word, place > lastSent),
      fields: Object.entries({
        ...fieldsOf(word, place),
        ...textFields(word, messages[place], settings),
      }),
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

function fieldsOf({ kind, value }: Word, place: number): Record<string, string> {
  const frame = frameAt(place)
  const common = { Frame: String(frame), Word: value.toString(16).toUpperCase().padStart(8, '0') }
  if (kind !== 'address') return common
  const { ric, function: number } = readAddress(value, frame)
  return { ...common, RIC: String(ric), Function: `${number} (${FUNCTION_LETTERS[number]})` }
}

/** The characters that end in this word, in both readings. */
function textFields(word: Word, message: OpenMessage | undefined, settings: ReadingSettings) {
  if (!message || word.kind !== 'message') return undefined
  const index = message.words.indexOf(word)
  const fields = message.words.slice(0, index + 1).map(({ value }) => dataOf(value))
  const read = (type: TextType) => {
    const earlier = Math.floor((index * DATA_BITS) / CHARACTER_BITS[type])
    const text = unpackText(type, fields).slice(earlier)
    return type === 'alpha' ? inCharset(text, settings.charset).replace(/\p{Cc}/gu, '¶') : text
  }
  return typeOfMessage(message, settings) === 'alpha'
    ? { Text: read('alpha'), 'Read as digits': read('numeric') }
    : { Text: read('numeric'), 'Read as letters': read('alpha') }
}
