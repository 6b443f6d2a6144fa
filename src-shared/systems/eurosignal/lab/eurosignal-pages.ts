import type { Count, Link } from '../../../paging/offers/lab/offer'
import { neighbourOf } from '../../../paging/neighbour'
import { SimulatedAir } from '../../../air/simulated-air'
import type { SeededRandom } from '../../../dsp/random'
import type { SignalFormat } from '../../../dsp/signal'
import { MESSAGE_SECONDS } from '../tone-plan'
import { scorePages, startReceiver, startTransmitter } from '../../../paging/offers/lab/pages'

const AUDIO: SignalFormat = { kind: 'audio', rateHz: 8000 }
const IQ: SignalFormat = { kind: 'iq', rateHz: 50_000 }
/** A transmitter is never silent, so the receiver has heard this much before the first page. */
const LEAD_MESSAGES = 4
const TAIL_MESSAGES = 2

/** Calls to random IDs, one after another. Any of its transmissions, or all together, may do. */
export function countEurosignalPages(
  { system, setup }: Link,
  pageCount: number,
  random: SeededRandom,
): Count {
  const { modulation, repeats } = setup
  const format = modulation === 'audio' ? AUDIO : IQ
  const transmitter = startTransmitter(system, format, {
    modulation: modulation === 'fm' ? 'fm-below' : 'am',
  })
  const air = new SimulatedAir({
    format,
    settings: { ...setup, seed: random.uint32() },
    reference: { signalPower: transmitter.signalPower, bandwidthHz: system.snr.bandwidthHz },
    neighbour: neighbourOf(system, transmitter.settings),
  })
  const { receiver, heard } = startReceiver(system, format)
  const send = (messages: number) => {
    for (let message = 0; message < messages; message++) {
      receiver.process(air.process(transmitter.render(MESSAGE_SECONDS)))
    }
  }
  const pages = Array.from({ length: pageCount }, () => ({
    recipient: String(random.integer(1e6)).padStart(6, '0'),
    repeats,
  }))

  send(LEAD_MESSAGES)
  transmitter.enqueue(pages)
  send(pageCount * repeats + TAIL_MESSAGES)
  receiver.finish()
  return scorePages(pages, heard)
}
