import type { TransmitterFactory } from './paging-system'
import type { TransmitterOptions } from './transmitter'

const STEP_SECONDS = 0.1
const TRIAL_RATE_HZ = 24_000
const LONGEST_SECONDS = 3600

/** How long a transmitter takes until these pages and their bursts are over, found by trying. */
export function secondsToSend(
  factory: TransmitterFactory,
  options: Omit<TransmitterOptions<object>, 'format' | 'emit'>,
  requests: object[],
): number {
  let waiting = requests.length
  let isInBurst = false
  const endsByItself = factory.keying(options.settings) === 'bursts'
  const transmitter = factory.create({
    ...options,
    format: { kind: 'audio', rateHz: TRIAL_RATE_HZ },
    emit({ kind }) {
      if (kind === 'finished') waiting--
      if (kind === 'burst-start' || kind === 'burst-end') isInBurst = kind === 'burst-start'
    },
  })
  requests.forEach((request, ticket) => transmitter.enqueue(ticket, request))
  const block = new Float32Array(TRIAL_RATE_HZ * STEP_SECONDS)
  for (let steps = 1; steps * STEP_SECONDS <= LONGEST_SECONDS; steps++) {
    transmitter.render(block)
    if (waiting === 0 && !(isInBurst && endsByItself)) return steps * STEP_SECONDS
  }
  throw new Error('The pages would take more than an hour to send')
}
