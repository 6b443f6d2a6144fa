import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Mixer } from '@shared/dsp/mixer'
import { ERMES_CHANNELS } from '@shared/systems/ermes/channels'
import { ermesReceiver } from '@shared/systems/ermes/receiver'
import { ermesTransmitter } from '@shared/systems/ermes/transmitter'
import { fileSpan } from '@shared/systems/ermes/transmitter/file-span'
import { receiveWide } from '../../../../support/ermes-reception'
import { ermesRequest, ermesRig, pagesOf, randomTraffic } from '../../../../support/ermes-traffic'

const RUNS = Number(process.env.FUNKRUF_RUNS ?? 2)
const AUDIO_FORMATS = [8000, 22_050, 44_100, 48_000].map((rateHz) => ({ kind: 'audio', rateHz }))
const IQ_FORMATS = [25_000, 44_100, 50_000].map((rateHz) => ({ kind: 'iq', rateHz }))

function listenTo(format, settings = {}) {
  const pages = []
  const receiver = ermesReceiver.create({
    format,
    settings: ermesReceiver.settingsSchema.parse(settings),
    emit: (page) => pages.push(page),
  })
  return { receiver, pages }
}

const essence = ({ address, type, text, urgent, alert, damaged = false }, recipient: string) =>
  JSON.stringify({ recipient, address, type, text, urgent, alert, damaged })

const heard = (pages) =>
  pages.map((page) => essence(page, `${page.homeNetwork?.concat(':') ?? ''}${page.address}`)).sort()

const wanted = (requests) =>
  requests
    .flatMap((request) => Array(request.repeats).fill(pagesOf(request)).flat())
    .map((page) => essence(page, page.recipient))
    .sort()

describe.each([
  ['audio', AUDIO_FORMATS],
  ['I/Q', IQ_FORMATS],
])('from the transmitter to the receiver as %s', (_, formats) => {
  const scene = fc.record({
    seed: fc.nat(),
    format: fc.constantFrom(...formats),
    detector: fc.constantFrom(...ermesReceiver.detectors),
    channel: fc.integer({ min: 1, max: 16 }),
    startUtcMs: fc.integer({ min: Date.UTC(2026, 0), max: Date.UTC(2027, 0) }),
    settings: fc.record({ earlyStop: fc.boolean(), inverted: fc.boolean() }),
  })

  it('carries random traffic of every kind', () => {
    const property = fc.property(scene, ({ seed, detector, ...options }) => {
      const requests = randomTraffic(seed, 12)
      const rig = ermesRig({
        ...options,
        settings: { ...options.settings, repeatWindowMinutes: 60 },
      })
      const { receiver, pages } = listenTo(options.format, { detector })
      rig.send(...requests)
      while (rig.transmitter.queue(1).length > 0) receiver.process(rig.render(1))
      receiver.process(rig.render(1))
      receiver.finish()
      expect(heard(pages)).toEqual(wanted(requests))
    })
    fc.assert(property, { seed: 5, numRuns: RUNS, endOnFailure: true })
  }, 600_000)

  it.each(formats)('gives the page of a short file at $rateHz Hz', (format) => {
    const request = ermesRequest({ recipient: '3247680', text: 'Grüße, 5 £' })
    const { startUtcMs, durationSeconds } = fileSpan({
      request,
      settings: ermesTransmitter.settingsSchema.parse({}),
      channel: ERMES_CHANNELS[0],
      fromUtcMs: Date.UTC(2026, 5),
    })
    const rig = ermesRig({ format, startUtcMs })
    const { receiver, pages } = listenTo(format)
    rig.send(request)
    receiver.process(rig.render(durationSeconds))
    receiver.finish()
    expect(heard(pages)).toEqual(wanted([request]))
    expect(pages[0].time - rig.eventsOf('sent')[0].time, 'ten words').toBeCloseTo(0.048, 3)
  })
})

it.each(['dpll', 'cordic'])('gives %s every page when the carrier stops early', (detector) => {
  const requests = randomTraffic(4, 12).filter(({ group }) => group.length > 0)
  const rig = ermesRig({ startUtcMs: Date.UTC(2026, 5) - 900, settings: { earlyStop: true } })
  const { receiver, pages } = listenTo(
    { kind: 'iq', rateHz: 50_000, centerHz: 169_425_000 },
    { detector },
  )
  const once = { ...requests[0], repeats: 1 }
  rig.send(once)
  receiver.process(rig.render(3))
  receiver.finish()
  expect(heard(pages)).toEqual(wanted([once]))
})

it('joins a long message across the minutes in which its pager sleeps', () => {
  const format = { kind: 'audio', rateHz: 8000 } as const
  const text = 'Long. '.repeat(60)
  const request = ermesRequest({ recipient: '3247680', text, long: true, batterySaving: 2 })
  const rig = ermesRig({ format, startUtcMs: Date.UTC(2026, 5, 1, 0, 0, 47) })
  const { receiver, pages } = listenTo(format)
  rig.send(request)
  receiver.process(rig.render(3))
  // The batches between are idle, and silence is quicker to hear.
  receiver.process(rig.render(178).fill(0))
  receiver.process(rig.render(14))
  receiver.finish()
  expect(heard(pages)).toEqual(wanted([request]))
  expect(pages[0].time - pages[0].parts.firstSeconds).toBeCloseTo(192, 0)
})

it('carries a page on each of the 16 channels at once', () => {
  const format = { kind: 'iq', rateHz: 512_000, centerHz: 169_610_000 } as const
  const band = new Float32Array(2 * format.rateHz)
  const requests = ERMES_CHANNELS.map(({ name, frequencyHz }) => {
    const batchType = parseInt('01F2E3D4C5B6A798'[Number(name) - 1], 16)
    const request = ermesRequest({ recipient: String(1600 + batchType), text: `On ${name}` })
    const rig = ermesRig({ format, channel: Number(name), startUtcMs: Date.UTC(2026, 5) - 100 })
    rig.send(request)
    const signal = new Mixer(format.rateHz, frequencyHz - format.centerHz).process(rig.render(1))
    for (let at = 0; at < band.length; at++) band[at] += signal[at] / 16
    return request
  })
  const pages = receiveWide(band, format)
  expect(heard(pages)).toEqual(wanted(requests))
  expect(pages.filter((page) => page.text !== `On ${page.channel}`)).toEqual([])
})
