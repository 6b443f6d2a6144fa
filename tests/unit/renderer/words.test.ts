// What the window says must fit what it shows beside it.
import { describe, expect, test } from 'vitest'
import { levelReading } from '../../../src-renderer/components/level-reading'
import { silenceRemark } from '../../../src-renderer/features/page/silence-remark'
import { fileToOpen } from '../../../src-renderer/features/recordings/sigmf-pair'
import { inputRemark } from '../../../src-renderer/stores/input-remark'

describe('the level meter', () => {
  test('never says "No clip" beside a peak above full scale', () => {
    expect(levelReading({ peakDb: 1.7 })).toMatchObject({ lamp: 'Clips', clips: true })
    expect(levelReading({ peakDb: 1.7, cannotClip: true }).lamp).toBe('No limit')
  })

  test('shows the peak that it holds the lamp for, and neither without a signal', () => {
    expect(levelReading({ peakDb: -20, clippedDb: 0 }).figure).toBe('peak 0.0 dBFS')
    expect(levelReading({ clippedDb: 0 })).toEqual({ figure: 'no signal', lamp: '–', clips: false })
  })
})

test('a failed input is called failed, with its cause', () => {
  const link = { address: 'audio', overruns: 0, underruns: 0 }
  const failed = inputRemark('audio', { ...link, phase: 'failed', problem: 'The card is gone' })
  expect(failed).toMatch(/failed.*The card is gone/)
  expect(inputRemark('off', { ...link, phase: 'closed' })).toContain('Choose')
  expect(inputRemark('audio', { ...link, phase: 'running' })).toBeUndefined()
})

test('Heard asks for a page only while none was sent, and one could be heard', () => {
  const idle = { input: 'sim', output: 'sim', isSending: false, hasSent: false }
  expect(silenceRemark(idle)).toContain('Send one')
  for (const change of [{ isSending: true }, { hasSent: true }, { input: 'band' }]) {
    expect(silenceRemark({ ...idle, ...change })).not.toContain('Send one')
  }
})

test('a browser asks for both files of a SigMF recording', () => {
  const inBrowser = { seesFolder: false }
  expect(() => fileToOpen(['a.sigmf-meta'], inBrowser)).toThrow('a.sigmf-meta and a.sigmf-data')
  expect(fileToOpen(['a.sigmf-data', 'a.sigmf-meta'], inBrowser)).toBe(1)
  expect(fileToOpen(['a.sigmf-meta'], { seesFolder: true })).toBe(0)
})
