import { decodeRecording } from '@main/files/formats/decode-recording'
import { openRecording } from '@main/files/formats/open-recording'
import fc from 'fast-check'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { kiwiWav, sdriq } from '../../../../support/capture-forms'
import { lacks } from '../../../../support/needs'
import { run, writeRecording } from '../../../../support/recordings'
import { scratchFolder } from '../../../../support/scratch'

const RUNS = Number(process.env.FUZZ_RUNS ?? 25)
const TONE = 'ffmpeg -f lavfi -i sine=d=0.3:r=8000'
const SEEDS = {
  'a.wav': `${TONE} -c:a pcm_s24le -rf64 always a.wav`,
  'b.wav': undefined,
  'kiwi.wav': undefined,
  'a.sdriq': undefined,
  'a.sigmf-meta': undefined,
  'a.sigmf': 'tar -cf a.sigmf a.sigmf-meta a.sigmf-data',
  'a.flac': `${TONE} -metadata_header_padding 0 a.flac`,
  'a.mp3': `${TONE} a.mp3`,
  'a.ogg': `${TONE} a.ogg`,
  'a.opus': `${TONE} a.opus`,
  'a.m4a': `${TONE} -movflags faststart a.m4a`,
}

/** Half of the damage falls on the first bytes, where the sizes and rates are. */
const damage = fc.record({
  edits: fc.array(
    fc.record({
      at: fc.oneof(fc.nat(120), fc.nat(10_000)),
      bytes: fc.oneof(
        fc.uint8Array({ minLength: 1, maxLength: 4 }),
        fc.constantFrom(0, 0xff, 0x39).map((byte) => new Uint8Array(4).fill(byte)),
      ),
    }),
    { maxLength: 4 },
  ),
  length: fc.option(fc.nat(4000), { freq: 2, nil: undefined }),
})

describe.skipIf(lacks('ffmpeg'))('a damaged file', () => {
  it.each(Object.entries(SEEDS))('is read or refused in one line: %s', async (name, command) => {
    const folder = scratchFolder()
    const format = { kind: 'iq', rateHz: 8000, centerHz: 87.34e6 } as const
    for (const own of ['b.wav', 'a.sigmf-meta']) {
      await writeRecording(join(folder, own), format, new Float32Array(1000).fill(0.1))
    }
    const iq = new Float32Array(1000).fill(0.1)
    writeFileSync(join(folder, 'kiwi.wav'), kiwiWav(iq, 8000, 64))
    writeFileSync(join(folder, 'a.sdriq'), sdriq(iq, { ...format, start: 1e12, bits: 24 }))
    if (command) run(folder, command)
    const path = join(folder, name)
    const original = readFileSync(path)

    const property = fc.asyncProperty(damage, async ({ edits, length }) => {
      const bytes = Buffer.from(original)
      for (const edit of edits) Buffer.from(edit.bytes).copy(bytes, edit.at % bytes.length)
      writeFileSync(path, bytes.subarray(0, length))
      const error = await decode(path).catch((thrown) => thrown)
      if (error === undefined) return
      expect(error.message).toMatch(/^Cannot read .+: .+$|does not say its/)
      expect(error.cause?.name ?? 'Error', error.message).toBe('Error')
    })
    await fc.assert(property, { seed: 6, numRuns: RUNS, endOnFailure: true })
  })
})

async function decode(path: string): Promise<void> {
  const recording = await openRecording(path)
  try {
    await decodeRecording(recording, { system: 'eurosignal', emit: () => {} })
  } finally {
    await recording.close()
  }
}
