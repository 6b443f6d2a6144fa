import { initialAddressOf, parseNetwork } from '../address'
import { batchTypeInSlot } from '../channels'
import { CODEBLOCK_WORDS, MESSAGE_DELIMITER, PADDING_ADDRESS, WORD_SYMBOLS } from '../constants'
import { firstMessageWord, wordsInSlot } from '../protocol/batch-layout'
import { wordsToSymbols } from '../protocol/symbols'
import { FIRST_YEAR, YEAR_COUNT, type Ssi } from '../protocol/system-information'
import { buildBatch, encodeMessage } from './batch-builder'
import { isGroupText, messageRoom, type Placement } from './batch-plan'
import type { MessageNumbers } from './message-numbers'
import { CARRIER_OFF } from '../../../modem/fsk/modulator'
import type { HomeNetwork } from './page'
import { batchStartUtcMs, cycleOf, slotOf, subsequenceOf } from './time-grid'

const MINUTE_MS = 60_000
const CALENDAR_YEARS = 28
const SUNDAY = 7

export interface WrittenBatch {
  symbols: Uint8Array
  /** The messages that end in this batch, each with the word at which its codeblock is over. */
  endings: { placement: Placement; endWord: number }[]
}

/** Turns the scheduler's plans into symbols, and holds what runs on from batch to batch. */
export class BatchWriter {
  private runningOn?: { placement: Placement; words: number[] }

  constructor(
    private readonly numbers: MessageNumbers,
    private readonly utcOffsetMinutes: (utcMs: number) => number,
  ) {}

  write(batch: number, placements: readonly Placement[], network: HomeNetwork): WrittenBatch {
    const messages = placements.map((each) => ({
      placement: each,
      words: this.encode(each, network),
    }))
    const messageWords = this.runningOn ? [] : [MESSAGE_DELIMITER]
    if (this.runningOn) messages.unshift(this.runningOn)
    this.runningOn = undefined

    const called = placements.filter((each) => !isGroupText(each)).map((each) => each.recipient)
    const initialAddresses = called.map(({ local }) => initialAddressOf(local))
    // Pagers skip a batch without an address, and would lose a group's text or a message's end.
    if (called.length === 0 && messages.length > 0) initialAddresses.push(PADDING_ADDRESS)

    const room = messageRoom(batch, called.length)
    const usedWords = () =>
      firstMessageWord(initialAddresses.length) +
      CODEBLOCK_WORDS * Math.ceil(messageWords.length / CODEBLOCK_WORDS)
    const endings: WrittenBatch['endings'] = []
    for (const { placement, words } of messages) {
      const free = room - messageWords.length
      messageWords.push(...words.slice(0, free))
      if (words.length > free) this.runningOn = { placement, words: words.slice(free) }
      else endings.push({ placement, endWord: usedWords() })
    }

    const externalTraffic = called.some((each) => network.visitorOpid(each) !== undefined)
    const words = buildBatch({
      ...this.systemInformation(batch, network, externalTraffic),
      wordCount: wordsInSlot(slotOf(batch)),
      initialAddresses,
      messageWords,
    })
    const symbols = wordsToSymbols(words)
    if (network.settings.earlyStop) symbols.fill(CARRIER_OFF, usedWords() * WORD_SYMBOLS)
    return { symbols, endings }
  }

  private encode(placement: Placement, network: HomeNetwork): number[] {
    const { page, recipient, message } = placement
    const number = isGroupText(placement)
      ? 0
      : this.numbers.numberFor(page, network.pagerKey(recipient))
    const opid = network.visitorOpid(recipient)
    const header = { ...message.content, address: recipient.local, number, opid }
    return encodeMessage(header, message.dataWords)
  }

  private systemInformation(batch: number, network: HomeNetwork, externalTraffic: boolean) {
    const { area, fsi, yearsBack } = network.settings
    const { zone, country, operator } = parseNetwork(network.settings.network)
    const cycle = cycleOf(batch)
    const subsequence = subsequenceOf(batch)
    const batchType = batchTypeInSlot(network.channelNumber, slotOf(batch))
    const utcMs = batchStartUtcMs(batch)
    const local = new Date(utcMs + this.utcOffsetMinutes(utcMs) * MINUTE_MS)
    // Time and date take turns, as on the networks of the day: early pagers need that.
    const ssi: Ssi =
      (cycle + subsequence) % 2 === 0
        ? { kind: 'time', zone, hour: local.getUTCHours(), day: local.getUTCDate() }
        : {
            kind: 'date',
            weekday: local.getUTCDay() || SUNDAY,
            month: local.getUTCMonth() + 1,
            year: sendableYear(local.getUTCFullYear() - yearsBack),
          }
    return {
      si1: { country, operator, area, externalTraffic, borderArea: false },
      si2: { fsi, cycle, subsequence, batchType },
      ssi,
    }
  }
}

/** The nearest year with the same calendar that the field can hold. */
function sendableYear(wanted: number): number {
  let year = wanted
  while (year < FIRST_YEAR) year += CALENDAR_YEARS
  while (year >= FIRST_YEAR + YEAR_COUNT) year -= CALENDAR_YEARS
  return year
}
