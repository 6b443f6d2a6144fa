import type { SeededRandom } from '../../../dsp/random'
import { propagate, transmitFormat } from '../../../paging/offers/lab/link'
import type { Count, Link } from '../../../paging/offers/lab/offer'
import { scorePages, startTransmitter } from '../../../paging/offers/lab/pages'
import { receivePages } from '../../../paging/offers/lab/text-trial'
import { ERMES_MODE, SHORT_BATCH_WORDS, WORD_SECONDS } from '../constants'
import { randomBatches } from './ermes-traffic'
import { countSlicedPages } from './sliced-pages'

/** Of the next batch, so that no filter keeps the end of the last. */
const TAIL_SECONDS = 0.02

/** Alphanumeric pages from the network's transmitter, so many to a batch. */
export function countErmesPages(link: Link, pageCount: number, random: SeededRandom): Count {
  const { system, setup } = link
  if (setup.reception === 'slicer')
    return countSlicedPages({ ...link, mode: ERMES_MODE }, pageCount, random)
  const airSeed = random.uint32()
  const batches = randomBatches(setup, pageCount, random)
  const pages = batches.flat().map(({ address, text }) => ({ recipient: String(address), text }))
  const seconds = batches.length * SHORT_BATCH_WORDS * WORD_SECONDS + TAIL_SECONDS
  const { enqueue, render, signalPower } = startTransmitter(system, transmitFormat(setup))
  enqueue(pages)
  const { iq } = propagate({ iq: render(seconds), signalPower }, link, airSeed)
  return scorePages(pages, receivePages(iq, link))
}
