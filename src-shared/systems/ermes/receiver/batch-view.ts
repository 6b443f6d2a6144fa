import { viewWaveform } from '../../../paging/batch-view'
import { formatHexAddress, formatNetwork, opidToNetwork } from '../address'
import { BATCH_LETTERS, FIRST_GROUP_ADDRESS, PADDING_ADDRESS } from '../constants'
import type { BatchView, WordView } from '../inspection'
import { FIRST_SYSTEM_WORD } from '../protocol/batch-layout'
import { bitDistance } from '../protocol/code'
import { unitsToText } from '../protocol/data'
import type { Header } from '../protocol/header'
import { decodeSi1, decodeSi2, decodeSsi } from '../protocol/system-information'
import { endSecondsOf, informationOf, isTrusted, secondsAt, type Batch, type Word } from './batch'
import { unitsEndingIn } from './messages/text'

const NAMES: Record<string, string> = {
  externalTraffic: 'ETI',
  borderArea: 'BAI',
  fsi: 'FSI',
  ait: 'AIT',
  ain: 'AIN',
}

/** A batch as the message reader left it, with its waveform in amplitudes. */
export function viewBatch(batch: Batch, waveform: Float32Array): BatchView {
  const durationSeconds = endSecondsOf(batch) - batch.startSeconds
  return {
    startSeconds: batch.startSeconds,
    durationSeconds,
    batch: batch.type === undefined ? undefined : BATCH_LETTERS[batch.type],
    cycle: batch.si2?.cycle,
    subsequence: batch.si2?.subsequence,
    snrDb: batch.quality.snrDb,
    words: batch.words.map((word, index) => viewWord(batch, word, index)),
    ...viewWaveform(waveform, durationSeconds),
  }
}

function viewWord(batch: Batch, word: Word, index: number): WordView {
  const { role, value, errorProbability, soft } = word
  const isRead = isTrusted(word) && role !== 'silent'
  return {
    role,
    heard: soft.heard,
    value,
    correctedBits: isRead ? bitDistance(soft.heard, value) : 0,
    lost: !isRead && role !== 'silent',
    doubt: errorProbability,
    fields: Object.entries(fieldsOf(word, index)).map(([name, each]) => [label(name), show(each)]),
    startSeconds: secondsAt(batch, word.firstOnAir),
    durationSeconds: word.lengthOnAir * batch.wordSeconds,
  }
}

function fieldsOf(word: Word, index: number): object {
  const information = informationOf(word)
  if (word.role === 'system') return systemFields(index - FIRST_SYSTEM_WORD, information)
  if (word.role === 'address') {
    const initialAddress = formatHexAddress(information)
    return information === PADDING_ADDRESS ? { padding: initialAddress } : { initialAddress }
  }
  if (word.header) return headerFields(word.header)
  if (!word.data) return {}
  const { type, index: dataIndex, previous } = word.data
  const text = unitsToText(type, unitsEndingIn(type, dataIndex, [previous, information]))
  return { type, text: text.replaceAll('\x11', '¶') }
}

function systemFields(offset: number, information: number): object {
  if (offset === 0) return decodeSi1(information)
  if (offset === 2) return decodeSsi(information)
  const si2 = decodeSi2(information)
  return { ...si2, batchType: BATCH_LETTERS[si2.batchType] }
}

function headerFields({ opid, address, ...rest }: Header): object {
  const home = opid === undefined ? {} : { homeNetwork: formatNetwork(opidToNetwork(opid)) }
  const group = address < FIRST_GROUP_ADDRESS ? {} : { group: address - FIRST_GROUP_ADDRESS }
  return { address, ...group, ...home, ...rest }
}

/** `homeNetwork` becomes `Home network`. */
function label(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
  return NAMES[name] ?? words[0].toUpperCase() + words.slice(1)
}

function show(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  return String(value)
}
