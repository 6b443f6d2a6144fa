// sox, ffmpeg and tar are the outside writers.
import { openRecording } from '@main/files/formats/open-recording'
import { appendFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, it } from 'vitest'
import { lacks, lacksSamples, samplePath } from '../../../../support/needs'
import { decodeAll, pageSignal, readAll, rmsDifference, run } from '../../../../support/recordings'
import { scratchFolder } from '../../../../support/scratch'

const RATE_HZ = 16_000
const SIGNAL = pageSignal('A', { recipient: '123456' }, { kind: 'audio', rateHz: RATE_HZ })
const SOX = `sox -D -t f32 -r ${RATE_HZ} -c 1 in.f32`
const FFMPEG = `ffmpeg -f f32le -ar ${RATE_HZ} -i in.f32`

let folder: string
const at = (name: string) => join(folder, name)
/** Runs a command whose last word is the file that it makes. */
const make = (line: string) => (run(folder, line), at(line.split(' ').at(-1)!))

beforeEach(() => {
  folder = scratchFolder()
  writeFileSync(at('in.f32'), SIGNAL)
})

describe.skipIf(lacks('sox', 'ffmpeg'))('audio files', () => {
  it.each([
    ['8 bits', `${SOX} -b 8 a.wav`, 3e-3],
    ['16 bits', `${SOX} -b 16 a.wav`, 2e-5],
    ['24 bits, extensible', `${SOX} -b 24 a.wav`, 1e-7],
    ['24 bits, plain', `${SOX} -b 24 -t wavpcm a.wav`, 1e-7],
    ['32 bits', `${SOX} -b 32 -e signed a.wav`, 1e-7],
    ['float', `${SOX} -e float a.wav`, 1e-7],
    ['double', `${SOX} -e float -b 64 a.wav`, 1e-7],
    ['µ-law', `${SOX} -e mu-law a.wav`, 1e-2],
    ['A-law', `${SOX} -e a-law a.wav`, 1e-2],
    ['big-endian', `${SOX} -b 16 -B a.wav`, 2e-5],
    ['RF64 with a title', `${FFMPEG} -rf64 always -metadata title=odd a.wav`, 2e-5],
    ['broadcast WAV', `${FFMPEG} -write_bext 1 -c:a pcm_f32le a.wav`, 1e-7],
    ['a wrong ending', `${SOX} -b 16 -t wav a.mp3`, 2e-5],
    ['FLAC', `${SOX} -b 24 a.flac`, 1e-7],
  ])('reads the very samples of %s', async (_name, command, tolerance) => {
    const { samples, format, warnings } = await readAll(make(command))
    expect(format).toEqual({ kind: 'audio', rateHz: RATE_HZ })
    expect(samples.length).toBe(SIGNAL.length)
    expect(rmsDifference(samples, SIGNAL)).toBeLessThan(tolerance)
    expect(warnings).toEqual([])
  })

  it.each(['mp3', 'ogg', 'opus', 'm4a', 'aac', 'webm', 'flac'])(
    'decodes .%s on time, and seeks in it exactly',
    async (ending) => {
      const path = make(`${FFMPEG} -af apad=pad_dur=4,volume=0.8 -ac 2 a.${ending}`)
      const { pages, warnings } = await decodeAll(path)
      // Bare AAC does not state its encoder's delay.
      const time = expect.closeTo(0.82, ending === 'aac' ? 0 : 1.5)
      expect(pages).toMatchObject([{ recipient: '123456', time }])
      expect(warnings).toEqual([])

      const { samples, format } = await readAll(path)
      const recording = await openRecording(path)
      for (const seconds of [6, 2.3, 0.1]) {
        const start = Math.round(seconds * format.rateHz)
        const part = await recording.read(start, 2000)
        expect(rmsDifference(part, samples.subarray(start, start + 2000))).toBeLessThan(0.01)
      }
      await recording.close()
    },
  )

  it.each(['flac', 'mp3', 'ogg', 'wav'])('reads what is left of a cut .%s', async (ending) => {
    const path = make(`${FFMPEG} -af aloop=3:size=${SIGNAL.length} a.${ending}`)
    truncateSync(path, Math.floor(0.55 * readFileSync(path).length))
    const { recipients, warnings } = await decodeAll(path)
    expect(recipients[0]).toBe('123456')
    if (['flac', 'wav'].includes(ending)) expect(warnings.join()).toContain('cut off')
  })

  it.each(['m4a', 'aac'])('gives the samples of .%s that ffmpeg gives', async (ending) => {
    const path = make(`${FFMPEG} -af volume=0.8 -aac_pns 0 a.${ending}`)
    const theirs = await readAll(make(`ffmpeg -v error -i a.${ending} -c:a pcm_f32le b.wav`))
    const { samples } = await readAll(path)
    const length = Math.min(samples.length, theirs.samples.length)
    expect(length).toBeGreaterThanOrEqual(SIGNAL.length - 1024)
    const [ours, wanted] = [samples, theirs.samples].map((all) => all.subarray(0, length))
    expect(rmsDifference(ours, wanted)).toBeLessThan(1e-4)
  })

  it('keeps time across a damaged AAC packet', async () => {
    const path = make(`${FFMPEG} -af volume=0.8 a.m4a`)
    const whole = await readAll(path)
    writeFileSync(path, readFileSync(path).fill(0xff, 4000, 4600))
    const { samples } = await readAll(path)
    expect((await decodeAll(path)).warnings.join()).toContain('damaged')
    const [ours, wanted] = [samples, whole.samples].map((all) => all.subarray(all.length / 2))
    expect(rmsDifference(ours, wanted)).toBeLessThan(0.01)
  })

  it('says that the second of two chained Ogg streams lies unread', async () => {
    const first = readFileSync(make(`${FFMPEG} a.ogg`))
    const second = readFileSync(make('ffmpeg -v error -f lavfi -i anoisesrc=d=5 b.ogg'))
    writeFileSync(at('c.ogg'), Buffer.concat([first, second]))
    expect((await decodeAll(at('c.ogg'))).warnings.join()).toContain('were not read')
  })

  it('starts a recorded stream at its first packet', async () => {
    const { pages } = await decodeAll(make(`${FFMPEG} -output_ts_offset 5000 a.webm`))
    expect(pages).toMatchObject([{ time: expect.closeTo(0.82, 1) }])
  })

  it.each([0, 1000, 0xffffffff, 0x7ffff000])('ignores a WAV length of %i', async (size) => {
    const path = make(`${SOX} -b 16 a.wav`)
    const bytes = readFileSync(path)
    bytes.writeUInt32LE(size, 40)
    writeFileSync(path, bytes)
    const { frameCount, warnings } = await readAll(path)
    expect(frameCount).toBe(SIGNAL.length)
    expect(warnings).toHaveLength(1)
  })

  it('takes no tag behind the samples for samples', async () => {
    const path = make(`${SOX} -b 16 a.wav`)
    appendFileSync(path, 'TAG'.padEnd(128, '\0'))
    expect(await readAll(path)).toMatchObject({ frameCount: SIGNAL.length, warnings: [] })
  })

  it.each([
    ['the left', '1 0', 'left'],
    ['the right', '0 1', 'right'],
    ['the right, beside louder noise', '2 1v0.1', 'right'],
    ['the right, beside noise as loud', '2v1.5 1v0.6', 'right'],
    ['both', '1 1', 'both'],
    ['both, in opposite phase', '1 1v-1', 'left'],
    ['the third of four', '0 2 1 0', '3'],
  ])('finds the signal on %s', async (_name, remix, channel) => {
    make(`sox -n -r ${RATE_HZ} noise.wav synth 2.6 whitenoise vol 0.5`)
    run(folder, `${SOX} -M noise.wav a.wav remix -m ${remix}`)
    const { recipients, guesses } = await decodeAll(at('a.wav'))
    expect(recipients).toEqual(['123456'])
    expect(guesses.find(({ field }) => field === 'audioChannel')?.value).toBe(channel)
  })

  it('decodes two channels that differ, unless one is chosen', async () => {
    const other = pageSignal('A', { recipient: '987654' }, { kind: 'audio', rateHz: RATE_HZ })
    writeFileSync(at('other.f32'), other)
    const path = make(`${SOX} -M -r ${RATE_HZ} -c 1 other.f32 a.wav`)
    expect((await decodeAll(path)).recipients.sort()).toEqual(['123456', '987654'])
    expect((await decodeAll(path, { audioChannel: 'right' })).recipients).toEqual(['987654'])
  })

  it.each([
    [`${SOX} -e ima-adpcm a.wav`, /IMA ADPCM/],
    [`${SOX} a.aiff`, /convert it to WAV/],
    [`${FFMPEG} -c:a alac a.m4a`, /alac/],
    [`${FFMPEG} -ac 6 a.m4a`, /mono or stereo/],
  ])('names what it cannot read: %s', async (command, message) => {
    await expect(openRecording(make(command))).rejects.toThrow(message)
  })
})

describe.skipIf(lacks('sox'))('raw samples and SigMF', () => {
  it.each([
    ['cu8', 'u8', 6e-3],
    ['cs8', 's8', 3e-3],
    ['complex16s', 's8', 3e-3],
    ['cs16', 's16', 2e-5],
    ['complex32u', 'u16', 2e-5],
    ['cs32', 's32', 1e-7],
    ['cfile', 'f32', 1e-7],
    ['cf64', 'f64', 1e-7],
  ])('reads .%s', async (ending, type, tolerance) => {
    const path = make(`${SOX} -t ${type} a.${ending}`)
    const { samples, format } = await readAll(path, { rateHz: 50_000 })
    expect(format.kind).toBe('iq')
    expect(rmsDifference(samples, SIGNAL)).toBeLessThan(tolerance)
  })

  function writePair(global: object = {}, stem = 'a') {
    make(`${SOX} -t s16 -B ${stem}.sigmf-data`)
    const meta = {
      global: { 'core:datatype': 'ri16_be', 'core:sample_rate': RATE_HZ, ...global },
      captures: [{ 'core:sample_start': 0, 'core:frequency': 87.34e6 }],
      annotations: [{ 'core:sample_start': 5, 'core:label': 'Grüße' }],
    }
    writeFileSync(at(`${stem}.sigmf-meta`), JSON.stringify(meta))
  }

  it.each(['a.sigmf-meta', 'a.sigmf-data', 'a'])('opens a pair as %s', async (name) => {
    writePair()
    const { samples, format, annotations } = await readAll(at(name))
    expect(format).toEqual({ kind: 'audio', rateHz: RATE_HZ, centerHz: 87.34e6 })
    expect(annotations).toMatchObject([{ startFrame: 5, label: 'Grüße' }])
    expect(rmsDifference(samples, SIGNAL)).toBeLessThan(2e-5)
  })

  it.each(['pax', 'gnu'])('opens a %s archive with long names', async (form) => {
    const stem = 'long'.repeat(30)
    writePair({}, stem)
    run(folder, `tar --format=${form} -cf a.sigmf in.f32 ${stem}.sigmf-data ${stem}.sigmf-meta`)
    expect(rmsDifference((await readAll(at('a.sigmf'))).samples, SIGNAL)).toBeLessThan(2e-5)
  })

  it('asks for a rate that the metadata leaves out', async () => {
    writePair({ 'core:sample_rate': undefined })
    await expect(openRecording(at('a.sigmf-meta'))).rejects.toMatchObject({ fields: ['rateHz'] })
    expect((await decodeAll(at('a'), { rateHz: RATE_HZ })).recipients).toEqual(['123456'])
  })

  it.each([
    [{ 'core:sample_rate': 1e15 }, /outside the limits/],
    [{ 'core:sample_rate': 5e6 }, /audio rate/],
    [{ 'core:sample_rate': -1 }, /outside the limits/],
    [{ 'core:num_channels': 1e6 }, /1000000 channels/],
    [{ 'core:datatype': 'cq7' }, /"cq7" is no SigMF datatype/],
    [{ 'core:datatype': undefined }, /core:datatype/],
    [{ 'core:dataset': 'gone.bin' }, /gone.bin, is missing/],
  ])('refuses %o', async (global, message) => {
    writePair(global)
    await expect(openRecording(at('a.sigmf-meta'))).rejects.toThrow(message)
  })
})

it.each([
  ['a.wav', '', /is empty/],
  ['a.wav', 'RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0', /cut off/],
  ['a.wav', '<html>Not found</html>', /not a recording but text/],
  ['a.wav', '\x01\x02\x03\x04', /no WAV header/],
  ['a.mp3', '%PDF-1.4\n\x80', /PDF/],
  ['a.sigmf-meta', '{"global":', /not JSON/],
  ['a.cu8', '\x80\x80', /its sample rate$/],
  ['a.bin', '\x80\x80', /sample format or sample rate/],
])('names the cause for %s holding %j', async (name, contents, message) => {
  writeFileSync(at(name), contents, 'latin1')
  await expect(openRecording(at(name))).rejects.toThrow(message)
})

describe.skipIf(lacksSamples())("other programs' files", () => {
  it.each([
    ['16-bit-8kHz-noBext-mono.wav', 48_000, { rateHz: 8000 }],
    ['HDSDR_20230515_072359Z_15047kHz_AF.wav', 949_760, { rateHz: 48_000, centerHz: 15_046_899 }],
    ['RF64-16bit-8kHz-stereo-reaper.wav', 77_499, { rateHz: 8000 }],
    ['equisat.wav', 34_944, { rateHz: 48_000 }],
    ['sigmf_logo.sigmf-meta', 288_000, { rateHz: 48_000 }],
  ])('%s has its true length and no page', async (name, frameCount, tuning) => {
    const { format, ...rest } = await decodeAll(samplePath(`formats/${name}`))
    expect(format).toEqual({ kind: 'audio', ...tuning })
    expect(rest).toMatchObject({ frameCount, pages: [], warnings: [] })
  })
})
