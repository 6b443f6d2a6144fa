// A simple pager: known timing, hard decisions, and a code that corrects two bits in a word.
import type { Count, FskLink } from '../../../paging/offers/lab/offer'
import type { SeededRandom } from '../../../dsp/random'
import { initialAddressOf } from '../address'
import {
  ERMES_MODE,
  CODEBLOCK_WORDS,
  MESSAGE_DELIMITER,
  SHORT_BATCH_WORDS,
  WORD_SYMBOLS,
} from '../constants'
import { FIRST_ADDRESS_WORD, firstMessageWord } from '../protocol/batch-layout'
import { bitDistance, encodeWord } from '../protocol/code'
import { packUnits, textToUnits } from '../protocol/data'
import { deinterleave } from '../protocol/interleaving'
import { symbolsToWord, wordsToSymbols } from '../protocol/symbols'
import { buildBatch, encodeMessage } from '../transmitter/batch-builder'
import { modulate } from '../../../modem/fsk/modulator'
import { propagate, transmitFormat } from '../../../paging/offers/lab/link'
import { randomBatches, type RandomPage } from './ermes-traffic'
import { sliceSymbols } from '../../../paging/offers/lab/slicer'

const CORRECTED_BITS = 2
const SYNC_WORD_PLACE = 1
/** Of a further batch, so that no filter keeps the end of the last. */
const TAIL_WORDS = 4

/** A page is whole if the sync word, its address and all words of its message can be corrected. */
export function countSlicedPages(link: FskLink, pageCount: number, random: SeededRandom): Count {
  const { setup } = link
  const airSeed = random.uint32()
  const batches = randomBatches(setup, pageCount, random)
  const tail = batchWords([], batches.length).slice(0, TAIL_WORDS)
  const sent = [...batches.flatMap(batchWords), ...tail]
  const symbols = wordsToSymbols(sent)
  const iq = modulate(symbols, transmitFormat(setup), ERMES_MODE)
  const arrival = propagate({ iq, signalPower: 1 }, link, airSeed)
  const levels = sliceSymbols(arrival, symbols.length, link)
  const wrongBits = sent.map((word, index) => word ^ symbolsToWord(levels, index * WORD_SYMBOLS))

  let errors = 0
  batches.forEach((pages, slot) => {
    const range = [slot * SHORT_BATCH_WORDS, (slot + 1) * SHORT_BATCH_WORDS]
    errors += countLost(pages, sent.slice(...range), wrongBits.slice(...range))
  })
  return { trials: pageCount, errors, wrong: 0 }
}

function messageWords({ address, text }: RandomPage): number[] {
  const header = {
    kind: 'page',
    address,
    number: 1,
    type: 'alpha',
    urgent: false,
    alert: 0,
  } as const
  return encodeMessage(header, packUnits('alpha', textToUnits('alpha', text)))
}

function batchWords(pages: RandomPage[], slot: number): number[] {
  return buildBatch({
    wordCount: SHORT_BATCH_WORDS,
    si1: { country: 1, operator: 2, area: 0, externalTraffic: false, borderArea: false },
    si2: { fsi: 30, cycle: 0, subsequence: 0, batchType: slot },
    ssi: { kind: 'time', zone: 2, hour: 12, day: 1 },
    initialAddresses: pages.map(({ address }) => initialAddressOf(address)),
    messageWords: [MESSAGE_DELIMITER, ...pages.flatMap(messageWords)],
  })
}

function countLost(pages: RandomPage[], sent: number[], wrongBits: number[]): number {
  const inMessages: number[] = []
  for (let at = firstMessageWord(pages.length); at < sent.length; at += CODEBLOCK_WORDS) {
    inMessages.push(...deinterleave(wrongBits.slice(at, at + CODEBLOCK_WORDS)))
  }
  let lost = 0
  let delimiterAt = 0
  for (const page of pages) {
    const addressAt = sent.indexOf(encodeWord(initialAddressOf(page.address)), FIRST_ADDRESS_WORD)
    const nextDelimiterAt = delimiterAt + messageWords(page).length
    const message = inMessages.slice(delimiterAt, nextDelimiterAt + 1)
    const needed = [wrongBits[SYNC_WORD_PLACE], wrongBits[addressAt], ...message]
    if (needed.some((bits) => bitDistance(bits, 0) > CORRECTED_BITS)) lost++
    delimiterAt = nextDelimiterAt
  }
  return lost
}
