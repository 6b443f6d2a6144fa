import type { SignalFormat } from '@shared/dsp/signal'
import { ERMES_CHANNELS } from '@shared/systems/ermes/channels'
import { addChannel, addNoise, signalOf, traffic } from './ermes-reception'

export const WIDE = { kind: 'iq', rateHz: 2_400_000, centerHz: 169_600_000 } satisfies SignalFormat
/** As many pages of 40 characters as a batch holds. */
const PAGES_PER_BATCH = 6
/** Leaves room below full scale for 16 carriers and the noise. */
const GAIN = 1 / 32

/** All 16 channels full of pages. It ends on a batch's end, so it can be played in a loop. */
export function busyBand(batchCount: number, ebN0Db: number) {
  const loads = ERMES_CHANNELS.map((_, index) => traffic(index, batchCount, PAGES_PER_BATCH))
  let band: Float32Array | undefined
  ERMES_CHANNELS.forEach(({ frequencyHz }, index) => {
    const signal = signalOf(loads[index].symbols, WIDE)
    band ??= new Float32Array(signal.length)
    addChannel(band, signal, WIDE.rateHz, frequencyHz - WIDE.centerHz)
  })
  const samples = addNoise(band, WIDE, ebN0Db).map((value) => GAIN * value)
  const seconds = samples.length / 2 / WIDE.rateHz
  return { samples, seconds, pages: loads.flatMap(({ pages }) => pages) }
}
