import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { ERMES_CHANNELS } from '@shared/systems/ermes/channels'
import { ALPHA_CHARACTERS, NUMERIC_CHARACTERS } from '@shared/systems/ermes/protocol/character-sets'
import { ermesTransmitter } from '@shared/systems/ermes/transmitter'
import type { ErmesRequest, ErmesRequestInput } from '@shared/systems/ermes/schemas'
import type { TransmitterEvent, TransmitterOptions } from '@shared/paging/transmitter'

const ALPHABETS = {
  numeric: NUMERIC_CHARACTERS,
  alpha: ALPHA_CHARACTERS.replace('\x11', ''),
  transparent: '01',
}

export const ermesRequest = (typed: ErmesRequestInput) =>
  ermesTransmitter.requestSchema.parse(typed)

/** Pages of every kind. Few pagers get them, so that they get in each other's way. */
export function randomTraffic(seed: number, count: number, { batterySaving = false } = {}) {
  const random = new SeededRandom(seed)
  const pick = <Value>(values: ArrayLike<Value>) => values[random.integer(values.length)]
  const sometimes = (share: number) => random.uniform() < share
  const typesInUse = pick([1, 3, 16])
  const pagers = Array.from({ length: pick([3, 12, 80]) }, () => {
    const local = 16 * random.integer(0x3ffff) + random.integer(typesInUse)
    return sometimes(0.2) ? `2-28-${random.integer(8)}:${local}` : String(local)
  })

  return Array.from({ length: count }, () => {
    const type = pick(['tone', 'numeric', 'alpha', 'alpha', 'transparent'] as const)
    // The lengths about 360 end near the end of a batch.
    const length = pick([1, 1, 1, 1, 1, 20, 340, 700]) + random.integer(40)
    const text = type === 'tone' ? '' : Array.from({ length }, () => pick(ALPHABETS[type])).join('')
    const group = sometimes(0.12) ? pagers.filter(() => sometimes(0.6)) : []
    return ermesRequest({
      recipient: pick(pagers),
      group,
      type,
      text: type === 'transparent' ? `bits:${text}` : text,
      long: type !== 'tone' && group.length === 0 && sometimes(0.2),
      urgent: sometimes(0.3),
      alert: random.integer(8),
      priority: 1 + random.integer(3),
      repeats: pick([1, 1, 1, 2, 3]),
      batterySaving: batterySaving ? random.integer(3) : 0,
    })
  })
}

/** What a listener should get from one transmission: a page for each recipient. */
export function pagesOf(request: ErmesRequest) {
  const { type, text, urgent, alert } = request
  return [...new Set([request.recipient, ...request.group])].map((recipient) => {
    const address = Number(recipient.split(':').at(-1))
    return { recipient, address, type, text, urgent, alert }
  })
}

export interface RigOptions extends Partial<Omit<TransmitterOptions<object>, 'channel' | 'emit'>> {
  channel?: number
}

/** A transmitter with its events kept. Tickets count from 0. */
export function ermesRig(options: RigOptions = {}) {
  const format: SignalFormat = options.format ?? { kind: 'iq', rateHz: 50_000 }
  const events: TransmitterEvent[] = []
  const transmitter = ermesTransmitter.create({
    startUtcMs: Date.UTC(2026, 0, 26, 14, 37),
    ...options,
    format,
    channel: ERMES_CHANNELS[(options.channel ?? 1) - 1],
    settings: ermesTransmitter.settingsSchema.parse(options.settings ?? {}),
    emit: (event) => events.push(event),
  })
  let tickets = 0

  function render(seconds: number) {
    const output = new Float32Array(Math.round(seconds * format.rateHz) * frameWidth(format))
    transmitter.render(output)
    return output
  }

  return {
    transmitter,
    events,
    render,
    eventsOf: (kind: TransmitterEvent['kind']) => events.filter((event) => event.kind === kind),
    send: (...pages: ErmesRequestInput[]) =>
      pages.forEach((page) => transmitter.enqueue(tickets++, ermesRequest(page))),
  }
}
