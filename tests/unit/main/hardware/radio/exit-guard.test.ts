import { onExit } from '@main/hardware/radio/exit-guard'
import { writeSync } from 'node:fs'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

vi.mock('node:fs', () => ({ writeSync: vi.fn() }))

beforeEach(() => {
  vi.useFakeTimers()
  vi.spyOn(process, 'exit').mockReturnValue(undefined as never)
  for (const emitter of [process, process.stdout, process.stderr]) {
    vi.spyOn(emitter as NodeJS.EventEmitter, 'on').mockReturnThis()
  }
})

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
})

it('gives up loudly on a release that is never confirmed', async () => {
  onExit(() => new Promise(() => {}))(0)
  await vi.advanceTimersByTimeAsync(19_000)
  expect(process.exit).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1000)
  expect(writeSync).toHaveBeenLastCalledWith(2, expect.stringContaining('TRANSMITTER IS OFF'))
  expect(process.exit).toHaveBeenCalledWith(1)
})

it('fails with the cause if the clean-up throws', async () => {
  onExit(() => {
    throw new Error('no port')
  })(0)
  await vi.advanceTimersByTimeAsync(0)
  expect(writeSync).toHaveBeenLastCalledWith(2, 'funkruf: no port\n')
  expect(process.exit).toHaveBeenCalledWith(1)
})
