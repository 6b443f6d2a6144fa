import { SeededRandom } from '@shared/dsp/random'
import { UsageError } from '@shared/base/errors'
import { setImmediate } from 'node:timers/promises'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { openDevice } from '../support/devices'
import { startRtlTcpServer, toDongleBytes } from '../support/rtl-tcp-server'
import { largestDifference } from '../support/signals'

const ringSeconds = 0.1

describe('rtl_tcp', () => {
  it('sends what the user has set, takes it back when cleared, and tunes off the DC spike', async () => {
    const server = await startRtlTcpServer()
    const settings = { gainDb: 29.7, ppm: -12, biasTee: true }
    const { device } = await openDevice('Input', server.address, { settings, ringSeconds })
    expect(device.format).toEqual({ kind: 'iq', rateHz: 1_024_000, centerHz: 87_402_500 })
    await expect
      .poll(server.settings)
      .toEqual({ 1: 87_402_500, 2: 1_024_000, 3: 1, 4: 297, 5: -12, 14: 1 })
    await device.close()
    await openDevice('Input', server.address, { ringSeconds })
    await expect.poll(server.settings).toEqual({ 1: 87_402_500, 2: 1_024_000, 3: 0, 5: 0, 14: 0 })
  })

  it('keeps I and Q in order however the stream is cut, and counts what does not fit', async () => {
    const server = await startRtlTcpServer()
    const input = await openDevice('Input', server.address, { ringSeconds })
    await input.start()
    const random = new SeededRandom(2)
    const sent = Float32Array.from({ length: 40_000 }, () => 2 * random.uniform() - 1)
    await server.send(toDongleBytes(sent.subarray(0, 101)), 3)
    await server.send(toDongleBytes(sent.subarray(101)))
    await expect.poll(() => input.ring.available).toBe(sent.length)
    expect(largestDifference(input.drain(), sent)).toBeLessThan(0.004)
    await server.send(new Uint8Array(300_000), 100_001)
    await expect.poll(() => input.ring.overruns).toBeGreaterThan(0)
    server.hangUp()
    await expect.poll(() => input.losses).toEqual([expect.stringContaining('closed')])
  })

  it('reports a server that goes quiet, but nothing once closed', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
    onTestFinished(() => void vi.useRealTimers())
    const open = async () =>
      openDevice('Input', (await startRtlTcpServer()).address, { ringSeconds })
    const [quiet, closed] = [await open(), await open()]
    await Promise.all([quiet.start(), closed.start()])
    await closed.device.close()
    vi.advanceTimersByTime(10_000)
    expect(quiet.losses).toEqual([expect.stringContaining('stopped sending')])
    expect(closed.losses).toEqual([])
  })

  it('tells a busy server from one that is something else', async () => {
    const other = await startRtlTcpServer(Buffer.from('HTTP/1.1 400 Bad Request\r\n'))
    await expect(openDevice('Input', other.address)).rejects.toThrow('not an rtl_tcp server')
    const busy = await startRtlTcpServer(Buffer.alloc(0))
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => void vi.useRealTimers())
    const waiting = vi.spyOn(globalThis, 'setTimeout')
    const opening = openDevice('Input', busy.address)
    while (waiting.mock.calls.length < 2) await setImmediate()
    vi.runAllTimers()
    await expect(opening).rejects.toThrow('another program')
  })

  it('checks address and settings before it connects', async () => {
    const { address } = await startRtlTcpServer()
    for (const settings of [{ rateHz: 500_000 }, { rateHz: 250_000, tuningOffsetHz: 200_000 }]) {
      await expect(openDevice('Input', address, { settings })).rejects.toThrow(UsageError)
    }
    await expect(openDevice('Input', 'rtltcp://')).rejects.toThrow('rtltcp://HOST:PORT')
  })
})
