import { openRecording } from '@main/files/formats/open-recording'
import { RecordingWriter } from '@main/files/formats/recording-writer'
import { annotationOfPage } from '@main/files/formats/write/sigmf-meta'
import { wavHeader } from '@main/files/formats/write/wav-header'
import Ajv from 'ajv/dist/2020'
import { execFileSync } from 'node:child_process'
import { linkSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lacks, lacksSamples, samplePath } from '../../../../support/needs'
import { readAll, rmsDifference, run, writeRecording } from '../../../../support/recordings'
import { scratchFolder } from '../../../../support/scratch'

const format = { kind: 'iq', rateHz: 50_000, centerHz: 169.425e6 } as const
const SIGNAL = Float32Array.from({ length: 2000 }, (_, at) => 0.9 * Math.sin(at / 7))

describe.skipIf(lacks('sox', 'ffmpeg'))('outside readers', () => {
  it.each([
    ['a.wav', '', 2e-5],
    ['a.sigmf-data', '-t f32 -r 50000 ', 1e-7],
    ['a.cf32', '-t f32 -r 50000 ', 1e-7],
    ['a.cs16', '-t s16 -r 50000 ', 2e-5],
    ['a.cs8', '-t s8 -r 50000 ', 3e-3],
    ['a.cu8', '-t u8 -r 50000 ', 6e-3],
  ])('find the samples in %s', async (name, options, tolerance) => {
    const folder = scratchFolder()
    await writeRecording(join(folder, name), format, SIGNAL)
    run(folder, `sox ${options}${name} out.f32`)
    const read = new Float32Array(new Uint8Array(readFileSync(join(folder, 'out.f32'))).buffer)
    expect(read.length).toBe(SIGNAL.length)
    expect(rmsDifference(read, SIGNAL)).toBeLessThan(tolerance)
  })

  it('find the length of an RF64 file of 10 GB, as we do', async () => {
    const path = join(scratchFolder(), 'large.wav')
    const header = wavHeader({ format, encoding: { type: 's16' } }, 1e10)
    writeFileSync(path, header)
    truncateSync(path, header.length + 1e10)
    const words = ['-v', 'error', '-show_entries', 'stream=duration_ts', '-of', 'csv=p=0', path]
    expect(Number(execFileSync('ffprobe', words))).toBe(2.5e9)
    const recording = await openRecording(path)
    expect(recording.info).toMatchObject({ container: 'RF64', frameCount: 2.5e9, format })
    expect(await recording.read(2.5e9 - 1, 5)).toHaveLength(2)
    await recording.close()
  })
})

it.skipIf(lacksSamples())('writes SigMF that is valid against the schema', async () => {
  const path = join(scratchFolder(), 'a.sigmf-meta')
  const writer = await RecordingWriter.create(path, { format, startUtcMs: 1e12, description: 'Ü' })
  for (const time of [2, -0.001]) {
    writer.annotate(annotationOfPage({ time, duration: 0.5, recipient: '1', text: '"Ω"' }, format))
  }
  await writer.close()
  const meta = JSON.parse(readFileSync(path, 'utf8'))
  const schema = JSON.parse(readFileSync(samplePath('formats/sigmf-schema.json'), 'utf8'))
  const ajv = new Ajv({
    strict: false,
    validateFormats: false,
    validateSchema: false,
    unicodeRegExp: false,
  })
  ajv.validate(schema, meta)
  expect(ajv.errors).toBeNull()
  expect(meta.annotations.map((entry) => entry['core:sample_start'])).toEqual([0, 100_000])
})

it.each(['a.wav', 'a.sigmf-meta'])('leaves %s whole before it is closed', async (name) => {
  const path = join(scratchFolder(), name)
  const writer = await RecordingWriter.create(path, { format, startUtcMs: 1e12 })
  await writer.write(SIGNAL)
  expect(await readAll(path)).toMatchObject({
    format,
    frameCount: 1000,
    startUtcMs: 1e12,
    warnings: [],
  })
  await writer.close()
})

it('limits samples to full scale', async () => {
  const path = join(scratchFolder(), 'a.wav')
  await writeRecording(path, format, Float32Array.of(3, -3, NaN, 1))
  expect([...(await readAll(path)).samples]).toEqual([32_767 / 32_768, -1, 0, 32_767 / 32_768])
})

it('overwrites nothing unasked, and an input under no name', async () => {
  const folder = scratchFolder()
  const [path, link] = [join(folder, 'a.wav'), join(folder, 'link.wav')]
  writeFileSync(path, 'precious')
  linkSync(path, link)
  await expect(RecordingWriter.create(path, { format })).rejects.toThrow(/exists already/)
  const options = { format, overwrite: true, inputs: [path] }
  await expect(RecordingWriter.create(link, options)).rejects.toThrow(/never overwritten/)
  expect(readFileSync(path, 'utf8')).toBe('precious')
})
