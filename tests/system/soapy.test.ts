import { beforeEach, describe, expect, it } from 'vitest'
import { driverFor, openDevice, useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { oldSoapyEnvironment, SOAPY_PACKAGES, soapyEnvironment, testSdr } from '../support/soapy'

const ramp = (length: number) => Float32Array.from({ length }, (_, index) => (index + 1) / length)

describe.skipIf(lacks(...SOAPY_PACKAGES))('libSoapySDR with a test driver', () => {
  beforeEach(() => useEnvironment(soapyEnvironment()))

  it('lists devices', async () => {
    expect(await driverFor('soapy').list()).toEqual([
      {
        address: 'soapy:driver=funkruftest,serial=1',
        label: 'Test SDR',
        input: true,
        output: true,
      },
    ])
  })

  it('carries every sample out and back through one device, in odd pieces', async () => {
    const sdr = testSdr()
    const [input, output] = await Promise.all([
      openDevice('Input', sdr.address),
      openDevice('Output', sdr.address),
    ])
    expect(input.device.format).toEqual({ kind: 'iq', rateHz: 250_000, centerHz: 87_402_500 })
    expect(output.device.format).toEqual(input.device.format)
    expect(sdr.log()).not.toContain('tx on')
    const sent = ramp(100_000)
    output.ring.write(sent)
    output.ring.write(Float32Array.of(NaN, 7))
    await Promise.all([input.start(), output.start()])
    const heard: number[] = []
    const hear = () => input.drain().forEach((value) => value && heard.push(value))
    await expect.poll(() => (hear(), heard.length)).toBe(sent.length + 1)
    expect(heard.findIndex((value, index) => value !== (sent[index] ?? 1))).toBe(-1)
    await Promise.all([input.device.close(), output.device.close()])
    expect(sdr.log().filter((line) => /made/.test(line))).toEqual(['rx made', 'rx unmade'])
    expect(sdr.log()).toEqual(expect.arrayContaining(['rx agc on', 'tx gain -10']))
  })

  it('applies the settings and reports the centre that the tuner took', async () => {
    const sdr = testSdr()
    const settings = { gainDb: 20, stageGainsDb: { LNA: 8 }, antenna: 'B', ppm: 10 }
    const band = { frequencyHz: 169_612_500, spanHz: 400_000 }
    const { device } = await openDevice('Input', sdr.address, { ...band, settings })
    expect(sdr.log().join()).toBe(
      'rx made,rx antenna B,rx agc off,rx gain 20,rx LNA 8,rx frequency 169860800',
    )
    expect(device.format).toEqual({ kind: 'iq', rateHz: 1_200_000, centerHz: 169_862_499 })
  })

  it('stops radiating when starved, goes on when fed, and is off once closed', async () => {
    const sdr = testSdr()
    const output = await openDevice('Output', sdr.address)
    output.ring.write(ramp(2000))
    await output.start()
    await expect.poll(() => sdr.log().slice(-3)).toEqual(['tx on', 'tx burst ended', 'tx off'])
    expect(output.ring.underruns).toBe(1)
    output.ring.write(ramp(output.ring.room))
    await expect.poll(() => sdr.log().at(-1)).toBe('tx on')
    await output.device.close()
    expect(sdr.log().slice(-4)).toEqual(['tx burst ended', 'tx off', 'tx closed', 'rx unmade'])
    expect(output.losses).toEqual([])
  })

  it('stays a fraction of a second ahead of the air, however deep the FIFO', async () => {
    const sdr = testSdr('fifo=deep')
    const { ring, start } = await openDevice('Output', sdr.address)
    expect(sdr.log()).toContain('tx bufferLength 62500')
    ring.write(ramp(2_000_000))
    const startMs = performance.now()
    await start()
    await expect.poll(() => ring.totalPlayed).toBeGreaterThan(100_000)
    const [readSeconds, playedSeconds] = [ring.totalRead / 500_000, ring.totalPlayed / 500_000]
    const seconds = (performance.now() - startMs) / 1000
    expect(readSeconds).toBeLessThan(seconds + 0.5)
    expect(playedSeconds).toBeLessThan(seconds)
  })

  it('turns its gain down between bursts', async () => {
    const sdr = testSdr('fifo=deep')
    const { ring, start } = await openDevice('Output', sdr.address, { settings: { gainDb: 30 } })
    for (const part of [ramp(2000), new Float32Array(500_000), ramp(5_000_000)]) ring.write(part)
    await start()
    const gains = () => sdr.log().filter((line) => line.startsWith('tx gain'))
    await expect.poll(gains).toEqual(['tx gain 30', 'tx gain -10', 'tx gain 30'])
  })

  it.each(['0.8', '0.7'])('receives and counts an overflow with interface %s', async (version) => {
    if (version === '0.7') useEnvironment(oldSoapyEnvironment())
    const input = await openDevice('Input', testSdr('fault=overflow').address)
    await input.start()
    await expect.poll(() => input.ring.overruns).toBe(1)
    expect(input.ring.available).toBeGreaterThan(0)
  })

  it('reports devices that fail or stall, and switches them off', async () => {
    const cases = [
      ['Input', 'unplug', /stream error/],
      ['Output', 'unplug', /stream error/],
      ['Output', 'stall', /stopped moving/],
    ] as const
    const check = async ([direction, fault, message]: (typeof cases)[number]) => {
      const sdr = testSdr(`fault=${fault}`)
      const { ring, start, losses } = await openDevice(direction, sdr.address)
      if (direction === 'Output') ring.write(ramp(500_000))
      await start()
      await expect.poll(() => losses).toEqual([expect.stringMatching(message)])
      await expect.poll(() => sdr.log().slice(-3).join()).toMatch(/x off,.x closed,rx unmade/)
    }
    await Promise.all(cases.map(check))
  })

  it.each([
    [{ settings: { antenna: 'C' } }, 'It has: A, B'],
    [{ settings: { gainDb: 41 } }, 'from -10 to 40 dB'],
    [{ settings: { sdrChannel: 1 } }, 'no receive channel 1'],
    [{ frequencyHz: 3e9 }, 'beyond the tuner'],
  ])('refuses %j and lets go of the device', async (request, message) => {
    const sdr = testSdr()
    await expect(openDevice('Input', sdr.address, request)).rejects.toThrow(message)
    expect(sdr.log().at(-1)).toBe('rx unmade')
  })

  it('refuses both directions of a half-duplex device', async () => {
    const { address } = testSdr('duplex=half')
    const input = await openDevice('Input', address)
    await expect(openDevice('Output', address)).rejects.toThrow('at once')
    await input.device.close()
    await openDevice('Output', address)
  })

  it('names an absent device, and says how to install an absent library', async () => {
    await expect(openDevice('Input', 'soapy:driver=absent')).rejects.toThrow('no module for')
    useEnvironment({ FUNKRUF_SOAPY_LIBRARY: 'libAbsent.so' })
    await expect(driverFor('soapy').list()).rejects.toThrow('apt install')
  })
})
