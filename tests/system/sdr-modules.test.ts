// Debian's own SoapyHackRF, SoapyRTLSDR and rtl_tcp, over stand-ins for the vendors' libraries.
import koffi from 'koffi'
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { findSoapyModule } from '../../scripts/system-packages.js'
import { freePort } from '../support/ports'
import { driverFor, openDevice, useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { scratchFolder } from '../support/scratch'
import { compileInPlaceOf, linesOf } from '../support/stand-ins/compile'

const PACKAGES = ['soapysdr-module-hackrf', 'soapysdr-module-rtlsdr', 'libhackrf-dev', 'rtl-sdr']
const HACKRF = 'soapy:driver=hackrf'
const ringSeconds = 2

/** Frames that count up, so that one that is lost or doubled shows. */
const STEPS = 101
const staircase = (frames: number) =>
  new Float32Array(2 * frames).map((_, at) => (((at >> 1) % STEPS) + 1.5) / 127)

describe.skipIf(lacks(...PACKAGES, 'g++'))('real SDR drivers', () => {
  const dongle = () => compileInPlaceOf('librtlsdr', 'librtlsdr.so.0')
  let folder: string
  const log = () => linesOf(join(folder, 'log'))
  /** The I of every frame on the air that is not zero. */
  const radiated = () => readFileSync(join(folder, 'air')).filter((i, at) => at % 2 === 0 && i > 0)

  // A library that is already loaded under a name is the one that a module gets.
  beforeAll(() => {
    koffi.load(compileInPlaceOf('libhackrf', 'libhackrf.so.0'))
    koffi.load(dongle())
  })
  beforeEach(() => {
    folder = scratchFolder()
    const modules = ['libHackRFSupport.so', 'librtlsdrSupport.so'].map(findSoapyModule)
    useEnvironment({
      STAND_IN_FOLDER: folder,
      SOAPY_SDR_ROOT: folder,
      SOAPY_SDR_PLUGIN_PATH: modules.join(':'),
      SOAPY_SDR_LOG_LEVEL: 'ERROR',
    })
  })

  it('sends each sample once through a HackRF, and has sent it when it says so', async () => {
    const { device, ring, start } = await openDevice('Output', HACKRF, { ringSeconds })
    expect(device.format.rateHz).toBe(2e6)
    // More than the module's own fifteen buffers, beyond which it has to wait.
    const frames = 2_300_001
    ring.write(staircase(frames))
    await start()
    await expect.poll(() => ring.totalPlayed, { interval: 5 }).toBe(2 * frames)
    await device.close()
    const air = radiated()
    expect(air.length).toBe(frames)
    expect(air.findIndex((i, at) => i !== (at % STEPS) + 1)).toBe(-1)
  })

  it("counts what lies in a HackRF's queue as not played", async () => {
    const { device, ring, start } = await openDevice('Output', HACKRF, { ringSeconds })
    ring.write(new Float32Array(ring.room).fill(0.5))
    await start()
    await expect.poll(() => ring.totalPlayed).toBeGreaterThan(400_000)
    await device.close()
    expect(ring.totalPlayed / 2).toBeLessThanOrEqual(radiated().length)
  })

  it("leaves a HackRF's amplifier off unless it is named", async () => {
    for (const [direction, gainDb] of [['Input'], ['Input', 102], ['Output', 47]] as const) {
      const settings = { gainDb }
      const { device, ring, start } = await openDevice(direction, HACKRF, { ringSeconds, settings })
      if (direction === 'Output') ring.write(staircase(1000))
      await start()
      await device.close()
    }
    expect(log()).toEqual(expect.arrayContaining(['lna 40', 'vga 62', 'txvga 47']))
    expect(log()).not.toContain('amplifier 1')
    const tooMuch = openDevice('Output', HACKRF, { settings: { gainDb: 50 } })
    await expect(tooMuch).rejects.toThrow('AMP=14')
    const settings = { stageGainsDb: { AMP: 14 } }
    await (await openDevice('Input', HACKRF, { ringSeconds, settings })).start()
    await expect.poll(log).toContain('amplifier 1')
  })

  it.each([HACKRF, 'soapy:driver=rtlsdr'])('receives from %s', async (address) => {
    const { ring, start, drain } = await openDevice('Input', address, { ringSeconds })
    await start()
    await expect.poll(() => ring.available).toBeGreaterThan(0)
    expect(drain()[0]).toBeCloseTo(0.5, 1)
  })

  it('says which module is missing, and what it has found', async () => {
    const found = (await driverFor('soapy').list()).map(({ address }) => address).join('; ')
    expect(found).toMatch(/driver=hackrf.*driver=rtlsdr/)
    await expect(openDevice('Input', 'soapy:driver=lime')).rejects.toThrow(
      `soapysdr-module-lms7). Its drivers: hackrf, rtlsdr. SDRs found: ${found}`,
    )
    await expect(openDevice('Input', `${HACKRF},serial=7`)).rejects.toThrow(/plugged in.*serial=0/)
  })

  it("leaves rtl_tcp's own ppm, gain and bias tee alone", async () => {
    const port = String(await freePort())
    const server = spawn('rtl_tcp', ['-a', '127.0.0.1', '-p', port, '-P', '42', '-g', '30', '-T'], {
      env: { ...process.env, LD_LIBRARY_PATH: dirname(dongle()) },
      stdio: 'ignore',
    })
    onTestFinished(() => void server.kill('SIGKILL'))
    await expect.poll(log).toContain('bias_tee 1')
    const before = log().length
    const open = () => openDevice('Input', `rtltcp://127.0.0.1:${port}`, { ringSeconds })
    const { ring, start, drain } = await vi.waitFor(open, { timeout: 10_000 })
    await start()
    await expect.poll(() => ring.available).toBeGreaterThan(0)
    expect([...drain().subarray(0, 2)].map(Math.sign)).toEqual([1, -1])
    await expect
      .poll(() => log().slice(before))
      .toEqual(['sample_rate 1024000', 'center_freq 87402500'])
  })
})
