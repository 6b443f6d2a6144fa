import { factsOfName, withFactsInName } from '@main/files/formats/file-names'
import { openRecording } from '@main/files/formats/open-recording'
import fc from 'fast-check'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, it } from 'vitest'
import {
  chunk,
  integersOf,
  kiwiWav,
  partsOf,
  sdriq,
  wavOf,
} from '../../../../support/capture-forms'
import { lacksSamples, samplePath } from '../../../../support/needs'
import { decodeAll, pageSignal, readAll, rmsDifference } from '../../../../support/recordings'
import { scratchFolder } from '../../../../support/scratch'

const IQ = { kind: 'iq', rateHz: 14_000, centerHz: 87_365_000 } as const
const CALL = pageSignal('B', { recipient: '246813' }, IQ)
const START_UTC_MS = Date.UTC(2031, 4, 6, 7, 8, 9)

let folder: string
beforeEach(() => void (folder = scratchFolder()))

function save(name: string, contents: string | Buffer): string {
  writeFileSync(join(folder, name), contents)
  return join(folder, name)
}

function saveSigmf(data: Buffer, rateHz: number, captures: object[]): string {
  save('a.sigmf-data', data)
  const global = { 'core:datatype': 'ci16_le', 'core:sample_rate': rateHz }
  return save('a.sigmf-meta', JSON.stringify({ global, captures }))
}

const FORMS: Record<string, () => string> = {
  KiwiSDR: () => save('20310506T070809Z_87365000_iq.wav', kiwiWav(CALL, IQ.rateHz, 256)),
  'SDRangel, 16 bits, in seconds': () =>
    save('a.sdriq', sdriq(CALL, { ...IQ, start: START_UTC_MS / 1000, bits: 16 })),
  'SDRangel, 24 bits, renamed': () =>
    save('a.bin', sdriq(CALL, { ...IQ, start: START_UTC_MS, bits: 24 })),
  SatDump: () => save('2031-05-06_07-08-09_14000SPS_87365000Hz.s16', integersOf(CALL, 16)),
  'SigMF with a header before each capture': () => {
    const parts = partsOf(integersOf(CALL, 16), 4000)
    const captures = parts.map((_, index) => ({
      'core:sample_start': 1000 * index,
      'core:header_bytes': index % 7,
      ...(index === 0 && {
        'core:frequency': IQ.centerHz,
        'core:datetime': new Date(START_UTC_MS),
      }),
    }))
    const data = parts.flatMap((part, index) => [Buffer.alloc(index % 7, 0x7f), part])
    return saveSigmf(Buffer.concat(data), IQ.rateHz, captures)
  },
}

describe.each(Object.entries(FORMS))('%s', (_, make) => {
  it('gives every sample, its rate, its centre and its start', async () => {
    const { samples, format, startUtcMs, warnings } = await readAll(make())
    expect({ format, startUtcMs, warnings }).toEqual({
      format: IQ,
      startUtcMs: START_UTC_MS,
      warnings: [],
    })
    expect(samples.length).toBe(CALL.length)
    expect(rmsDifference(samples, CALL)).toBeLessThan(2e-5)
  })
})

it.each([
  ['A.C16', 'A.TXT', 16],
  ['a.c8', 'a.txt', 8],
] as const)("takes a PortaPack's %s with its %s", async (name, companion, bits) => {
  save(companion, '\ufeffsample_rate=14000\r\ncenter_frequency=87365000\r\n')
  const { format, recipients } = await decodeAll(save(name, integersOf(CALL, bits)))
  expect({ format, recipients }).toEqual({ format: IQ, recipients: ['246813'] })
})

it('gives each page of a retuned SigMF recording its own channel and time', async () => {
  const format = { kind: 'iq', rateHz: 24_000 } as const
  const call = integersOf(pageSignal('A', { recipient: '123456' }, format, 2.5), 16)
  const captures = [87_415_000, 87_340_000].map((hertz, index) => ({
    'core:sample_start': 60_000 * index,
    'core:frequency': hertz,
  }))
  const { pages } = await decodeAll(saveSigmf(Buffer.concat([call, call]), 24_000, captures))
  expect(pages.map(({ channel }) => channel)).toEqual(['D', 'A'])
  expect(pages[1].time - pages[0].time).toBeCloseTo(2.5, 2)
})

it('warns when much of a file is not read', async () => {
  const one = wavOf(IQ.rateHz, 1, [chunk('data', integersOf(CALL, 16))])
  const { warnings } = await readAll(save('two.wav', Buffer.concat([one, one])))
  expect(warnings).toEqual([expect.stringMatching(/^146 kB of the file's 291 kB .* not read/)])
})

it('tries raw audio as I/Q and the reverse, unless told which it is', async () => {
  const audio = pageSignal('1', { recipient: '3247680' }, { kind: 'audio', rateHz: 48_000 })
  const asIq = await decodeAll(save('iq.s16', integersOf(CALL, 16)), { rateHz: IQ.rateHz })
  expect([asIq.format.kind, asIq.recipients]).toEqual(['iq', ['246813']])
  const asAudio = await decodeAll(save('audio.cs16', integersOf(audio, 16)), { rateHz: 48_000 })
  expect([asAudio.format.kind, asAudio.recipients]).toEqual(['audio', ['3247680']])
  const told = await readAll(join(folder, 'iq.s16'), { rateHz: IQ.rateHz, kind: 'audio' })
  expect(told.format.kind).toBe('audio')
})

it.runIf(process.platform === 'linux')('opens a file whose name is not UTF-8', async () => {
  const path = Buffer.from(join(folder, 'Gr\xfc\xdfe.sdriq'), 'latin1')
  writeFileSync(path, sdriq(CALL, { ...IQ, start: 0, bits: 16 }))
  expect((await readAll(path.toString())).format).toEqual(IQ)
})

it.each([
  ['tape 169,425 MHz 50ksps.cs8', 169_425_000, 50_000],
  ['rec_87,34MHz_2,4Msps.cu8', 87_340_000, 2_400_000],
  ['g001_433,92M_250k.cu8', 433_920_000, 250_000],
  ['169,425,000Hz.wav', 169_425_000, undefined],
])('reads the figures in the name %s', (name, centerHz, rateHz) => {
  expect(factsOfName(name)).toMatchObject({ centerHz, rateHz })
})

it.each(['part.cs16', 'g001_433.92M_250k-part.cs16', 'old_144,8MHz_1Msps-part.cs16'])(
  'names the raw crop %s so that it opens as it was',
  async (name) => {
    const path = withFactsInName(join(folder, name), IQ)
    writeFileSync(path, integersOf(CALL, 16))
    expect((await readAll(path)).format).toEqual(IQ)
    expect(withFactsInName(path, IQ)).toBe(path)
  },
)

it('reads or refuses any captures of SigMF, and never more than the file holds', async () => {
  const figure = fc.oneof(fc.nat(600), fc.double(), fc.constantFrom(-1, 2 ** 53, '7', null))
  const names = ['core:sample_start', 'core:header_bytes', 'core:frequency']
  const captures = fc.array(fc.dictionary(fc.constantFrom(...names), figure), { maxLength: 5 })
  const property = fc.asyncProperty(captures, async (captures) => {
    const path = saveSigmf(Buffer.alloc(2000), 8000, captures)
    const outcome = await decodeAll(path).catch((error) => error)
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^Cannot read .*centre frequency/)
    else expect(outcome.frameCount).toBeLessThanOrEqual(500)
  })
  await fc.assert(property, { seed: 3, numRuns: 60 })
})

it("reads or refuses any text beside a PortaPack's file", async () => {
  const path = save('A.C8', Buffer.alloc(100))
  const line = fc.tuple(
    fc.constantFrom('sample_rate=', 'center_frequency=', ''),
    fc.oneof(fc.string(), fc.nat(), fc.double()),
  )
  const property = fc.asyncProperty(fc.array(line), async (lines) => {
    save('A.TXT', lines.map((parts) => parts.join('')).join('\n'))
    await openRecording(path).then(
      (recording) => recording.close(),
      (error) => expect(error.message).toMatch(/outside the limits|does not say its sample rate/),
    )
  })
  await fc.assert(property, { seed: 4, numRuns: 60 })
})

describe.skipIf(lacksSamples())('the samples', () => {
  const CALLED = ['123456', '123456']
  it.each([
    ['kiwi.wav', 'iq', 12_000, CALLED],
    ['rifx-extensible.wav', 'audio', 8000, CALLED],
    ['call16.sdriq', 'iq', 12_000, CALLED],
    ['call24.sdriq', 'iq', 12_000, CALLED],
    ['BBD_0001.C16', 'iq', 12_000, CALLED],
    ['headers.sigmf-meta', 'iq', 50_000, ['3247680']],
    ['2030-01-01_12-00-00_50000SPS_169425000Hz.s8', 'iq', 50_000, ['3247680']],
  ])('%s', async (name, kind, rateHz, recipients) => {
    const decoded = await decodeAll(samplePath(`faults/files/${name}`))
    expect(decoded).toMatchObject({
      format: { kind, rateHz },
      recipients,
      warnings: [],
      diagnoses: [],
    })
  })

  it('retuned.sigmf-meta', async () => {
    const { pages } = await decodeAll(samplePath('faults/files/retuned.sigmf-meta'))
    expect(pages.map(({ channel, text }) => `${channel} ${text}`)).toEqual(['1 Hello', '9 Hello'])
  })
})
