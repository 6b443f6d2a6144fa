import { SystemsDecoder } from '@shared/paging/decoder'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { TimeOrder } from '@shared/paging/time-order'
import { findSystem, SYSTEMS } from '@shared/systems'
import { Decoder } from '@shared/systems/decoder'
import { describe, expect, it } from 'vitest'
import { ermesRig } from '../../../support/ermes-traffic'
import { modulated, randomIds, toneAudio } from '../../../support/eurosignal-signals'

const IDS = randomIds(6, 1)
const audioAt = (rateHz: number) => ({ kind: 'audio', rateHz }) as const
const twinOf = (system) => ({ ...system, name: `${system.name}-twin` })

describe('the decoder', () => {
  it.each(['audio', 'iq'] as const)('is not poisoned by NaN or infinity in %s', (kind) => {
    const rateHz = 48_000
    const audio = toneAudio([1, ...IDS], rateHz)
    const samples = kind === 'iq' ? modulated(audio, rateHz, 'am', 300) : audio
    samples.set([NaN, Infinity, -Infinity, 3e38], 1000)
    samples.fill(NaN, 100_000, 100_010)
    const ids: string[] = []
    const decoder = new Decoder({
      format: { kind, rateHz },
      emit: (page) => ids.push(page.recipient),
    })
    decoder.process(samples)
    decoder.finish()
    expect(ids).toEqual(IDS)
    expect(decoder.diagnose().map(({ code }) => code)).toContain('bad-samples')
  })

  it('takes I/Q in the band of one system to hold no other, unless told', () => {
    const samples = modulated(toneAudio([1, ...IDS.slice(0, 2)], 24_000), 24_000, 'am', 0)
    const decode = (centerHz: number, system?: string) => {
      const ids: string[] = []
      const format = { kind: 'iq', rateHz: 24_000, centerHz } as const
      const decoder = new Decoder({ format, system, emit: (page) => ids.push(page.recipient) })
      decoder.process(samples)
      decoder.finish()
      return ids
    }
    expect(decode(169_425_000)).toEqual([])
    expect(decode(169_425_000, 'eurosignal')).toEqual(IDS.slice(0, 2))
    expect(decode(145_000_000)).toEqual(IDS.slice(0, 2))
  })

  it('misses nothing where a recording changes from one system to the other', () => {
    const format = audioAt(22_050)
    const tones = toneAudio(randomIds(20, 7), format.rateHz)
    const rig = ermesRig({ format })
    for (let batch = 0; batch < 16; batch++)
      rig.send({ recipient: String(3_247_680 + batch), text: 'Hi' })
    const ermes = new Float32Array(4 * format.rateHz)
    rig.transmitter.render(ermes)
    const blocks = [
      ermes.subarray(0, format.rateHz),
      tones,
      ermes,
      new Float32Array(9 * format.rateHz),
      tones,
      ermes,
    ]
    const decode = (system?: string) => {
      const heard: string[] = []
      const emit = ({ time, recipient }) => heard.push(`${time.toFixed(2)} ${recipient}`)
      const decoder = new Decoder({ format, system, emit })
      for (const block of blocks) decoder.process(block)
      decoder.finish()
      return heard.sort()
    }
    const ermesPages = decode('ermes')
    expect(ermesPages.length).toBeGreaterThanOrEqual(6)
    expect(decode()).toEqual([...decode('eurosignal'), ...ermesPages].sort())
  })

  describe.each([
    ['as registered', SYSTEMS],
    ['reversed, with a twin of each', [...SYSTEMS, ...SYSTEMS.map(twinOf)].reverse()],
  ])('with the systems %s', (_, systems) => {
    const format = audioAt(16_000)
    const frames = (seconds: number) => Math.round(seconds * format.rateHz)
    const rig = ermesRig({ format })
    rig.send({ recipient: '3247680', text: 'Hi' })
    const burst = new Float32Array(frames(0.4))
    rig.transmitter.render(burst)

    it.each([
      ['between two calls', randomIds(20, 3), 8.2, 0],
      ['inside a call', randomIds(20, 4), 9.47, 0],
      ['over an idle message', [20], 10.2, 0.4],
    ])('hears 0.4 s of ERMES %s', (_, messages, atSeconds, replacedSeconds) => {
      const tones = toneAudio(messages, format.rateHz)
      const heard: ReceiverEvent[] = []
      const decoder = new SystemsDecoder(systems, { format, emit: (page) => heard.push(page) })
      decoder.process(tones.subarray(0, frames(atSeconds)))
      decoder.process(burst)
      decoder.process(tones.subarray(frames(atSeconds + replacedSeconds)))
      decoder.finish()
      const pages = heard.filter(({ text }) => text === 'Hi')
      expect(pages).toHaveLength(systems.length / SYSTEMS.length)
      for (const { time } of pages) expect(Math.abs(time - atSeconds - 0.2)).toBeLessThan(0.2)
    })
  })

  it('spares the other receivers what one has explained', () => {
    let frameCount = 0
    const ermes = findSystem('ermes')
    const counting = {
      ...ermes.receiver,
      create: (options) =>
        Object.assign(ermes.receiver.create(options), {
          process: (samples) => void (frameCount += samples.length),
        }),
    }
    const systems = [{ ...ermes, receiver: counting }, findSystem('eurosignal')]
    const decoder = new SystemsDecoder(systems, { format: audioAt(8000), emit() {} })
    decoder.process(toneAudio(randomIds(100, 5), 8000))
    decoder.finish()
    expect(frameCount / 8000).toBeLessThan(15)
  })

  it('puts the pages of a file in order of time, and a call behind its pages', () => {
    const times: string[] = []
    const order = new TimeOrder(({ kind, time }) => times.push(`${kind} ${time}`))
    const add = (kind, time, duration) => order.add({ kind, time, duration } as ReceiverEvent)
    add('page', 1, 1)
    add('page', 100, 1)
    add('page', 2, 1)
    add('call', 1, 2)
    order.advance(101)
    expect(times).toEqual(['page 1', 'page 2', 'call 1'])
    add('page', 97, 1)
    order.advance(Infinity)
    expect(times.slice(3)).toEqual(['page 97', 'page 100'])
  })

  it('names the system that the input really carries', () => {
    const decoder = new Decoder({
      format: audioAt(48_000),
      system: 'ermes',
      watchOthers: true,
      emit: expect.unreachable,
    })
    decoder.process(toneAudio(IDS, 48_000))
    expect(decoder.diagnose()[0].advice).toBe('Choose Eurosignal as the system.')
  })
})
