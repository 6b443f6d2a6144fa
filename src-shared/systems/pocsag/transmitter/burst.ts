// One transmission: a preamble, and the batches that hold the oldest pages of one rate and polarity.
import { CARRIER_OFF, Modulator } from '../../../modem/fsk/modulator'
import {
  FSK_AMPLITUDE,
  LONGEST_BURST_SECONDS,
  type Burst,
  type BurstOrder,
  type WaitingPage,
} from '../../../paging/burst-transmitter'
import type { TransmitterOptions } from '../../../paging/transmitter'
import {
  BATCH_BITS,
  BATCH_PLACES,
  DEVIATIONS_HZ,
  IDLE_WORD,
  PREAMBLE_WORD,
  SYNC_WORD,
  WORD_BITS,
  type Baud,
} from '../constants'
import { levelsOfWords, modeOf } from '../modes'
import { clockOf, timeText } from '../protocol/special-pages'
import { packMessage } from '../protocol/text'
import { addressWord, messageWord } from '../protocol/words'
import { frameOf } from '../ric'
import type { PocsagRequest, TransmitterSettings } from '../schemas'
import { pack, type PageSize, type Packing } from './packing'

/** Pages that are queued in one go, but arrive one by one, still share a preamble. */
const GATHER_SECONDS = 0.1
const LONGEST_GATHER_SECONDS = 1
/** Between bursts: a radio is released and keyed again, and pagers drop the old timing. */
export const PAUSE_SECONDS = 1
/** The carrier fades behind the last bit, within the burst. */
const FADE_BITS = 2

type Options = TransmitterOptions<TransmitterSettings>

interface Page extends PageSize {
  ticket: number
  text: string
  words: number[]
}

interface Keying {
  baud: Baud
  inverted: boolean
}

export function planBurst(
  order: BurstOrder<TransmitterSettings, PocsagRequest>,
): Burst | undefined {
  const { waiting, earliestSeconds, lastEndSeconds, options } = order
  if (waiting.length === 0) return undefined
  const startSeconds = Math.max(
    earliestSeconds,
    Math.min(
      waiting[waiting.length - 1].queuedSeconds + GATHER_SECONDS,
      waiting[0].queuedSeconds + LONGEST_GATHER_SECONDS,
    ),
    lastEndSeconds + PAUSE_SECONDS,
  )
  const keying = keyingOf(waiting[0].request, options.settings)
  const preambleWords = Math.ceil(options.settings.preambleBits / WORD_BITS)
  const preambleBits = preambleWords * WORD_BITS
  const roomBits = LONGEST_BURST_SECONDS * keying.baud - preambleBits - FADE_BITS
  const mostBatches = Math.floor(roomBits / BATCH_BITS)

  const pages: Page[] = []
  let freePlaces = mostBatches * BATCH_PLACES
  for (const each of waiting) {
    if (freePlaces <= 0) break
    const { baud, inverted } = keyingOf(each.request, options.settings)
    if (baud !== keying.baud || inverted !== keying.inverted) continue
    const page = pageOf(each, options, startSeconds)
    pages.push(page)
    freePlaces -= page.wordCount
  }
  const packing = pack(pages, mostBatches)

  const secondsAt = (place: number, bits = 0) =>
    (preambleBits + wordIndexOf(place) * WORD_BITS + bits) / keying.baud
  return {
    startSeconds,
    seconds: (preambleBits + packing.batchCount * BATCH_BITS + FADE_BITS) / keying.baud,
    pages: packing.placed.map(({ page: { ticket, text, wordCount }, place }) => ({
      ticket,
      startSeconds: secondsAt(place),
      // A page is whole only with the word that follows it.
      endSeconds: secondsAt(place + wordCount, WORD_BITS),
      ...(text !== '' && { text }),
    })),
    modulate() {
      const preamble = Array<number>(preambleWords).fill(PREAMBLE_WORD)
      return signalOf([...preamble, ...batchWords(packing)], keying, options)
    },
  }
}

function keyingOf(request: PocsagRequest, settings: TransmitterSettings): Keying {
  return { baud: request.baud ?? settings.baud, inverted: request.inverted ?? settings.inverted }
}

function pageOf(waiting: WaitingPage<PocsagRequest>, options: Options, seconds: number): Page {
  const { ticket, request } = waiting
  const ric = Number(request.recipient)
  const clock = request.clock ? clockOf(ric) : undefined
  const utcMs = options.startUtcMs + 1000 * seconds
  const aheadMinutes = (clock?.isLocal && options.utcOffsetMinutes?.(utcMs)) || 0
  const text = clock ? timeText(clock.make, utcMs + 60_000 * aheadMinutes) : request.text
  const message = packMessage({ ...request, text }).map(messageWord)
  const words = [addressWord(ric, request.function), ...message]
  return { ticket, text, words, frame: frameOf(ric), wordCount: words.length }
}

/** Where a place lies among all the words of the batches, with their sync words. */
function wordIndexOf(place: number): number {
  return place + Math.floor(place / BATCH_PLACES) + 1
}

function batchWords({ placed, batchCount }: Packing<Page>): number[] {
  const words: number[] = Array.from({ length: batchCount * (1 + BATCH_PLACES) }, (_, index) =>
    index % (1 + BATCH_PLACES) === 0 ? SYNC_WORD : IDLE_WORD,
  )
  for (const { page, place } of placed) {
    page.words.forEach((word, offset) => (words[wordIndexOf(place + offset)] = word))
  }
  return words
}

/** Of the outer levels in audio, and of I/Q. */
export function amplitudeOf(kind: 'audio' | 'iq', { deviationHz }: TransmitterSettings): number {
  return kind === 'iq' ? FSK_AMPLITUDE : (FSK_AMPLITUDE * deviationHz) / DEVIATIONS_HZ[0]
}

function signalOf(words: number[], { baud, inverted }: Keying, { format, settings }: Options) {
  const levels = levelsOfWords(inverted ? words.map((word) => ~word) : words)
  let next = 0
  const modulator = new Modulator({
    format,
    mode: modeOf(baud, settings.deviationHz),
    nextSymbol: () => (next < levels.length ? levels[next++] : CARRIER_OFF),
  })
  const amplitude = amplitudeOf(format.kind, settings)
  return {
    render(output: Float32Array): void {
      modulator.render(output)
      for (let at = 0; at < output.length; at++) output[at] *= amplitude
    },
  }
}
