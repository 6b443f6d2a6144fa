import { SampleRing } from '@main/hardware/devices/sample-ring'
import { LookBack } from '@main/features/recordings/record/look-back'
import { StreamKeeper } from '@main/features/recordings/record/stream-keeper'
import { besidesPages, cropAnnotation, listPages } from '@shared/features/recordings/page-list'
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { scratchFolder } from '../../../../support/scratch'

const FORMAT = { kind: 'iq', rateHz: 1024 } as const

it('looks back on the latest seconds, however they were cut and however weak they are', () => {
  const stream = Float32Array.from({ length: 10_240 }, (_, n) => 1e-6 * Math.sin(n))
  const property = fc.property(fc.integer({ min: 1, max: 3000 }), (frames) => {
    const lookBack = new LookBack(FORMAT, 2)
    for (let at = 0; at < stream.length; at += 2 * frames)
      lookBack.add(stream.subarray(at, at + 2 * frames))
    const snapshot = lookBack.snapshot()
    lookBack.add(new Float32Array(1024))
    const kept = [...snapshot.blocks()].flatMap((block) => [...block])
    expect([snapshot.firstFrame, snapshot.frameCount, kept.length]).toEqual([3072, 2048, 4096])
    expect(Math.max(...kept.map((value, n) => Math.abs(value - stream[6144 + n])))).toBeLessThan(
      2e-11,
    )
  })
  fc.assert(property, { seed: 1, numRuns: 20 })
})

describe('recording a stream', () => {
  /** The tap joins the stream one second late. Each value is its own place in the stream. */
  function startRecording() {
    const path = join(scratchFolder(), 'new folder', 'take.sigmf-meta')
    const ring = SampleRing.holding(2, FORMAT)
    const keeper = new StreamKeeper(FORMAT, ring)
    onTestFinished(() => keeper.end())
    let length = 2 * FORMAT.rateHz
    const feed = async (seconds: number) => {
      const samples = Float32Array.from({ length: 2 * seconds * FORMAT.rateHz }, () => length++)
      ring.writeCopy(samples, length)
      await expect.poll(() => ring.available).toBe(0)
    }
    const samples = () =>
      new Float32Array(new Uint8Array(readFileSync(path.replace('meta', 'data'))).buffer)
    const annotations = () => JSON.parse(readFileSync(path, 'utf8')).annotations
    return {
      keeper,
      feed,
      samples,
      annotations,
      record: () => keeper.record({ path, description: '' }, () => false),
    }
  }

  it('keeps every sample, and puts each page on its own', async () => {
    const { keeper, feed, record, samples, annotations } = startRecording()
    await feed(1)
    keeper.mark({ recipient: 'before', time: 1, duration: 0.5 })
    const recording = record()
    await feed(2)
    keeper.mark({ recipient: 'cut', time: 1.75, duration: 0.5 })
    keeper.mark({ recipient: 'whole', time: 3, duration: 0.5 })
    keeper.end()
    expect(await recording).toMatchObject({ seconds: 2, gapCount: 0, problem: undefined })
    expect(samples()).toEqual(Float32Array.from({ length: 4096 }, (_, n) => 4096 + n))
    expect(annotations()).toMatchObject([
      { 'core:label': 'cut', 'core:sample_start': 0, 'core:sample_count': 256 },
      { 'core:label': 'whole', 'core:sample_start': 1024, 'core:sample_count': 512 },
    ])
  })

  it('counts a gap, and ends on a full disk with what was written', async () => {
    const { feed, record, samples } = startRecording()
    const recording = record()
    await feed(3)
    await expect.poll(() => samples().length).toBe(4096)
    const handle = await open(process.execPath)
    await handle.close()
    const full = Object.assign(new Error(), { code: 'ENOSPC' })
    vi.spyOn(Object.getPrototypeOf(handle), 'write').mockRejectedValueOnce(full)
    await feed(1)
    const problem = expect.stringContaining('the disk is full')
    expect(await recording).toMatchObject({ seconds: 2, gapCount: 1, problem })
    expect(samples()).toHaveLength(4096)
  })
})

describe('the list of pages', () => {
  const event = (kind: 'page' | 'call', recipient: string, time: number, duration = 0.8) => ({
    kind,
    recipient,
    time,
    duration,
    system: 'eurosignal',
    levelDb: 0,
    snrDb: 0,
  })

  it('has a call only where its repeats are missing', () => {
    const events = [
      event('call', 'a', 9, 3),
      event('page', 'a', 1.8),
      event('call', 'a', 1, 3),
      event('call', 'b', 1, 3),
    ]
    expect(listPages(events)).toEqual([events[3], events[1], events[0]])
  })

  it('does not repeat a page as a note', () => {
    const notes = [
      { startFrame: 105, label: 'a' },
      { startFrame: 500, label: 'a' },
      { startFrame: 100 },
    ]
    expect(besidesPages(notes, [event('page', 'a', 1)], 100)).toEqual(notes.slice(1))
  })

  it('crops annotations, also those without a length', () => {
    const crop = (startFrame: number, frameCount?: number) =>
      cropAnnotation({ startFrame, frameCount }, 10, 20)
    expect([crop(0, 10), crop(20), crop(9)]).toEqual([[], [], []])
    expect([...crop(5, 50), ...crop(12)]).toEqual([
      { startFrame: 0, frameCount: 10 },
      { startFrame: 2 },
    ])
  })
})
