import { FmDiscriminator } from '../../dsp/fm-discriminator'
import type { SeededRandom } from '../../dsp/random'
import type { SignalFormat } from '../../dsp/signal'
import {
  PADDING_ADDRESS,
  PEAK_DEVIATION_HZ,
  SHORT_BATCH_WORDS,
  SUBSEQUENCE_BATCHES,
  SYMBOL_RATE_HZ,
  WORD_SECONDS,
} from '../../ermes/constants'
import { FrontEnd } from '../../ermes/detectors/front-end'
import { ermes } from '../../ermes/system'
import { modulate } from '../../ermes/transmitter/modulator'
import type { PageSummary } from '../../paging/transmitter'
import type { Setup } from '../setup'
import type { Count } from '../tally'
import { BASEBAND, detectorSettingsOf, propagate, transmitFormat, type Arrival } from './ermes-link'
import { scorePages, startReceiver, startTransmitter } from './pages'
import { couple, sliceSymbols } from './slicer'

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'
/** Of the next batch, so that no filter keeps the end of the last. */
const TAIL_SECONDS = 0.02

/** Alphanumeric pages from the network's transmitter. The receiver starts cold. */
export function countErmesPages(setup: Setup, pageCount: number, random: SeededRandom): Count {
  const airSeed = random.uint32()
  const slotOf = (page: number) =>
    setup.idleBatches + (1 + setup.idleBatches) * Math.floor(page / setup.pagesPerBatch)
  const pages = Array.from({ length: pageCount }, (_, page) =>
    randomPage(slotOf(page), setup.characters, random),
  )
  const seconds = (slotOf(pageCount - 1) + 1) * SHORT_BATCH_WORDS * WORD_SECONDS + TAIL_SECONDS
  const { enqueue, render, signalPower } = startTransmitter(ermes, transmitFormat(setup))
  enqueue(pages)
  const arrival = propagate({ iq: render(seconds), signalPower }, setup, airSeed)

  const { samples, format, settings } = receiverInput(arrival, seconds, setup)
  const { receiver, heard } = startReceiver(ermes, format, settings)
  receiver.process(samples)
  receiver.finish()
  return scorePages(pages, heard)
}

/** On the first channel a pager's batch type is its slot. */
function randomPage(slot: number, characters: number, random: SeededRandom): PageSummary {
  const letters = Array.from({ length: characters }, () => LETTERS[random.integer(LETTERS.length)])
  const address = SUBSEQUENCE_BATCHES * random.integer(PADDING_ADDRESS) + slot
  return { recipient: String(address), text: letters.join('') }
}

function receiverInput(
  arrival: Arrival,
  seconds: number,
  setup: Setup,
): { samples: Float32Array; format: SignalFormat; settings?: object } {
  const settings = detectorSettingsOf(setup)
  if (setup.reception === 'iq') return { samples: arrival.iq, format: BASEBAND, settings }
  if (setup.reception === 'slicer') {
    // Sent again without noise, the decisions reach the decoder with nothing soft about them.
    const levels = sliceSymbols(arrival, Math.floor(seconds * SYMBOL_RATE_HZ), setup)
    return { samples: modulate(levels, BASEBAND), format: BASEBAND }
  }
  const filtered = new FrontEnd(settings.filterHz).condition(arrival.iq)
  const hertz = couple(new FmDiscriminator(BASEBAND.rateHz).process(filtered), setup)
  const samples = hertz.map((value) => value / (2 * PEAK_DEVIATION_HZ))
  return { samples, format: { ...BASEBAND, kind: 'audio' } }
}
