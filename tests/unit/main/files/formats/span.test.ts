import { decodeRecording } from '@main/files/formats/decode-recording'
import { openRecording } from '@main/files/formats/open-recording'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { pageSignal, writeRecording } from '../../../../support/recordings'
import { scratchFolder } from '../../../../support/scratch'

it('decodes a span to its very end, and no further', async () => {
  const format = { kind: 'audio', rateHz: 8000 } as const
  const first = pageSignal('A', { recipient: '123456', repeats: 1 }, format)
  const second = pageSignal('A', { recipient: '654321', repeats: 1 }, format)
  const path = join(scratchFolder(), 'two.wav')
  await writeRecording(path, format, Float32Array.from([...first, ...second]))
  const recording = await openRecording(path)
  onTestFinished(() => recording.close())

  const heard = []
  const { frameCount } = await decodeRecording(recording, {
    mostFrames: first.length,
    emit: ({ kind, recipient }) => kind === 'page' && heard.push(recipient),
  })
  expect([frameCount, heard]).toEqual([first.length, ['123456']])
})
