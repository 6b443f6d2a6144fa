import { Decoder } from '@shared/systems/decoder'
import { describe, expect, it } from 'vitest'
import { ermesRig } from '../../../support/ermes-traffic'
import { modulated, randomIds, toneAudio } from '../../../support/eurosignal-signals'

const IDS = randomIds(6, 1)
const audioAt = (rateHz: number) => ({ kind: 'audio', rateHz }) as const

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
