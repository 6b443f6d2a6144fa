import { encodingOfName, factsOfName } from '@main/files/formats/file-names'
import { Mixer } from '@shared/dsp/mixer'
import { SeededRandom } from '@shared/dsp/random'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lacks } from '../../../../support/needs'
import { decodeAll, pageSignal, run, writeRecording } from '../../../../support/recordings'
import { scratchFolder } from '../../../../support/scratch'

const ERMES_PAGE = { recipient: '3247680', text: 'Hello' }

describe('file names', () => {
  it.each([
    ['SDRSharp_20230101_123456Z_100100000Hz_IQ.wav', 100.1e6, undefined, 'iq'],
    ['SDRSharp_20140101_123456Z_87340kHz_AF.wav', 87.34e6, undefined, 'audio'],
    ['HDSDR_20180225_174354Z_7255kHz_RF.wav', 7.255e6, undefined, 'iq'],
    ['SDRuno_20220910_095058Z_1125kHz.wav', 1.125e6, undefined, 'iq'],
    ['baseband_137100000Hz_17-31-42_10-11-2026.wav', 137.1e6, undefined, 'iq'],
    ['audio_137100000Hz_17-31-42_10-11-2026.wav', 137.1e6, undefined, 'audio'],
    ['HackRF_20230101_123456Z_169425kHz_IQ.wav', 169.425e6, undefined, 'iq'],
    ['gqrx_20230101_123456_169600000_1800000_fc.raw', 169.6e6, 1.8e6, undefined],
    ['RTL-SDR-20230101_123456-433_920MHz-2MSps-2MHz.complex16s', 433.92e6, 2e6, undefined],
    ['HackRF-20230101_123456-87MHz-2_4MSps.complex', 87e6, 2.4e6, undefined],
    ['g001_433.92M_250k.cu8', 433.92e6, 250e3, undefined],
    ['name-f1.696000e+08-s2.000000e+06-t20230101123456.cfile', 169.6e6, 2e6, undefined],
    ['tape_44100Hz.wav', undefined, undefined, undefined],
  ])('%s', (name, centerHz, rateHz, kind) => {
    expect(factsOfName(`/some/where/${name}`)).toMatchObject({ centerHz, rateHz, kind })
  })

  it('knows the time and the samples of GQRX', () => {
    const name = 'gqrx_20230102_123456_169600000_1800000_fc.raw'
    expect(factsOfName(name).startUtcMs).toBe(Date.parse('2023-01-02T12:34:56Z'))
    expect(encodingOfName(name)).toMatchObject({ type: 'f32', isComplex: true })
  })
})

describe.skipIf(lacks('sox'))('a plain stereo WAV', () => {
  async function decodeStereo(samples: Float32Array, effects = '') {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'in.f32'), samples)
    run(folder, `sox -r 25000 -c 2 in.f32 -b 16 a.wav ${effects}`.trim())
    return decodeAll(join(folder, 'a.wav'))
  }
  const format = { kind: 'iq', rateHz: 25_000 } as const

  it.each([
    ['A', { recipient: '123456' }, 0],
    ['A', { recipient: '123456' }, 25],
    ['A', { recipient: '123456' }, -1300],
    ['1', ERMES_PAGE, 0],
    ['1', ERMES_PAGE, 600],
  ])('is taken for I/Q: channel %s, %o, %i Hz off', async (channel, page, offsetHz) => {
    const samples = shifted(pageSignal(channel, page, format), offsetHz, format.rateHz)
    expect(await decodeStereo(samples)).toMatchObject({ format, recipients: [page.recipient] })
  })

  it('is decoded again as I/Q if only that gives pages', async () => {
    const samples = pageSignal('1', ERMES_PAGE, format)
    // The excerpts that opening tries miss the page.
    const found = await decodeStereo(samples, 'trim 0.9 0.9 remix 1 2v0.7 pad 4.3 10.8')
    expect(found).toMatchObject({ format, recipients: ['3247680'] })
  })
})

describe('swapped I and Q', () => {
  it.each([
    ['A', { recipient: '123456' }, 87.34e6, -20_000],
    // Its mirror image lies on channel 3.
    ['1', ERMES_PAGE, 169.425e6, 25_000],
    ['1', ERMES_PAGE, 169.425e6, -20_000],
  ])('are noticed on channel %s', async (channel, page, channelHz, centreOffsetHz) => {
    const format = { kind: 'iq', rateHz: 100_000, centerHz: channelHz + centreOffsetHz } as const
    const samples = shifted(pageSignal(channel, page, format), -centreOffsetHz, format.rateHz)
    const random = new SeededRandom(1)
    const path = join(scratchFolder(), 'a.sigmf-meta')
    await writeRecording(
      path,
      format,
      samples.map((_, at) => samples[at ^ 1] + 0.02 * random.gaussian()),
    )
    const { pages, guesses } = await decodeAll(path)
    expect(pages).toMatchObject([{ recipient: page.recipient, channel }])
    expect(guesses).toContainEqual(
      expect.objectContaining({ value: 'Q before I', source: 'signal' }),
    )
    const unswapped = await decodeAll(path, { swapIq: false })
    expect(pages[0].offsetHz).toBeCloseTo(-centreOffsetHz, -3)
    for (const { offsetHz } of unswapped.pages) expect(offsetHz).toBeCloseTo(centreOffsetHz, -3)
  })
})

function shifted(samples: Float32Array, byHz: number, rateHz: number): Float32Array {
  return new Mixer(rateHz, byHz).process(samples)
}
