import { FmDiscriminator } from '../../../dsp/fm-discriminator'
import type { SeededRandom } from '../../../dsp/random'
import { PEAK_DEVIATION_HZ, SHORT_BATCH_WORDS, WORD_SECONDS } from '../constants'
import { FrontEnd } from '../../../modem/fsk/detectors/front-end'
import { ermes } from '../system'
import type { Setup } from '../../../paging/offers/lab/setup'
import type { Count } from '../../../features/lab/tally'
import {
  BASEBAND,
  detectorSettingsOf,
  propagate,
  transmitFormat,
} from '../../../paging/offers/lab/link'
import { randomBatches } from './ermes-traffic'
import { scorePages, startReceiver, startTransmitter } from '../../../paging/offers/lab/pages'
import { countSlicedPages } from './sliced-pages'
import { couple } from '../../../paging/offers/lab/slicer'

/** Of the next batch, so that no filter keeps the end of the last. */
const TAIL_SECONDS = 0.02

/** Alphanumeric pages from the network's transmitter to the whole receiver, which starts cold. */
export function countErmesPages(setup: Setup, pageCount: number, random: SeededRandom): Count {
  if (setup.reception === 'slicer') return countSlicedPages(setup, pageCount, random)
  const airSeed = random.uint32()
  const batches = randomBatches(setup, pageCount, random)
  const pages = batches.flat().map(({ address, text }) => ({ recipient: String(address), text }))
  const seconds = batches.length * SHORT_BATCH_WORDS * WORD_SECONDS + TAIL_SECONDS
  const { enqueue, render, signalPower } = startTransmitter(ermes, transmitFormat(setup))
  enqueue(pages)
  const { iq } = propagate({ iq: render(seconds), signalPower }, setup, airSeed)

  const kind = setup.reception
  const { receiver, heard } = startReceiver(ermes, { ...BASEBAND, kind }, detectorSettingsOf(setup))
  receiver.process(kind === 'iq' ? iq : discriminatorAudio(iq, setup))
  receiver.finish()
  return scorePages(pages, heard)
}

/** What an FM radio puts out, with the outer levels at half of full scale. */
function discriminatorAudio(iq: Float32Array, setup: Setup): Float32Array {
  const filtered = new FrontEnd(detectorSettingsOf(setup).filterHz).condition(iq)
  const hertz = couple(new FmDiscriminator(BASEBAND.rateHz).process(filtered), setup)
  return hertz.map((value) => value / (2 * PEAK_DEVIATION_HZ))
}
