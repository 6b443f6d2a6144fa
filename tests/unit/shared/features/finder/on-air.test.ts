import { ermes } from '@shared/systems/ermes/system'
import { eurosignalTransmitter } from '@shared/systems/eurosignal/transmitter'
import type { TransmitterFactory } from '@shared/paging/paging-system'
import type { Transmitter } from '@shared/paging/transmitter'
import { ChannelSearch } from '@shared/systems/ermes/finder/channel-search'
import type { GuidedSearch } from '@shared/paging/offers/finder/guided-search'
import { IdSearch } from '@shared/systems/eurosignal/finder/id-search'
import { expect, it } from 'vitest'

const STEP_SECONDS = 0.25
const REACTION_SECONDS = 1

interface Bench {
  transmitter: TransmitterFactory
  rateHz: number
  /** Returns the number of the pager's alerts so far. */
  listen(samples: Float32Array, channel: string, sent: string[]): number
}

/** Drives a search as a station would, with a user who presses the key a second after each beep. */
function runOnAir(search: GuidedSearch, { transmitter: factory, rateHz, listen }: Bench) {
  const samples = new Float32Array(rateHz * STEP_SECONDS)
  const sent: string[] = []
  let [now, tickets, alerts, pressAt] = [0, 0, 0, Infinity]
  let channel = '1'
  let memory: unknown
  const create = (settings: object): Transmitter =>
    factory.create({
      format: { kind: 'audio', rateHz },
      channel: ermes.channels[Number(channel) - 1],
      settings: factory.settingsSchema.parse(settings),
      startUtcMs: 1000 * now,
      memory,
      emit(event) {
        if (event.kind === 'remember') memory = event.memory
        if (event.kind !== 'sent') return
        sent.push(event.recipient)
        search.sent(event.recipient, now)
      },
    })
  let transmitter = create({})
  for (; search.progress().remainingSeconds > 0 && now < 600; now += STEP_SECONDS) {
    for (const action of search.poll(now)) {
      if (action.kind === 'tune') {
        channel = action.channel
        transmitter = create(action.settings)
      } else {
        const request = factory.requestSchema.parse({ recipient: action.recipient, repeats: 1 })
        transmitter.enqueue(++tickets, request)
      }
    }
    transmitter.render(samples)
    const alertsNow = listen(samples, channel, sent)
    if (alertsNow > alerts) pressAt = now + REACTION_SECONDS
    alerts = alertsNow
    if (now === pressAt) search.beep(now)
  }
  return { ...search.progress(), seconds: now }
}

it('finds the channel and subset of a simulated ERMES pager', () => {
  const format = { kind: 'audio', rateHz: 24_000 } as const
  const settings = ermes.pager.settingsSchema.parse({ address: '3247680', fsn: 11 })
  const pager = ermes.pager.create({ format, settings })
  const search = new ChannelSearch({
    recipient: '3247680',
    channels: [3, 9, 12],
    lockSeconds: 4,
    reactionSeconds: 4,
  })
  const { result } = runOnAir(search, {
    transmitter: ermes.transmitter,
    rateHz: format.rateHz,
    listen(samples, channel) {
      pager.process(channel === '9' ? samples : samples.fill(0))
      return pager.state().alerts
    },
  })
  expect(result).toEqual({ channel: '9', fsn: 11 })
})

it('keeps the Eurosignal transmitter busy, and finds an ID that it sent', () => {
  const run = (hidden: string) =>
    runOnAir(new IdSearch({ candidates: '12?45?', passes: 1 }), {
      transmitter: eurosignalTransmitter,
      rateHz: 8000,
      listen: (_samples, _channel, sent) => sent.filter((id) => id === hidden).length,
    })
  expect(run('124455').result).toEqual({ id: '124455' })
  expect(run('none').seconds).toBeLessThan(100 * 0.82 + 7)
})
