import { pack } from '@shared/api/wire'
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, it } from 'vitest'
import { startCli } from '../support/cli'
import { useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { ft817, icom, kenwood, yaesu } from '../support/radio-firmware'
import { startRigctld, startSimulatedRadio } from '../support/radios'
import { SOAPY_PACKAGES, soapyEnvironment, testSdr } from '../support/soapy'
import { startStation } from '../support/station'
import { startServer } from '../support/web'

const SIMULATED_RADIOS = { icom: icom(), kenwood: kenwood(), yaesu: yaesu(), ft817: ft817() }

async function armedStation(settings: object = {}) {
  const rig = await startSimulatedRadio(kenwood())
  const bench = await startStation({ radio: `kenwood:${rig.path}`, input: 'off', ...settings })
  await bench.station.arm()
  expect(rig.state.keyed).toBe(true)
  const expectRelease = async (notice: RegExp) => {
    await expect.poll(() => rig.state.keyed).toBe(false)
    await expect.poll(() => bench.notices.join('\n')).toMatch(notice)
    expect(bench.station.status.armed).toBe(false)
  }
  return { ...bench, rig, expectRelease }
}

describe.skipIf(lacks('socat', 'libhamlib-utils', 'procps'))("a station's radio", () => {
  it.each(Object.entries(SIMULATED_RADIOS))(
    '%s is tuned and keyed by arming, and released by Stop',
    async (scheme, firmware) => {
      const rig = await startSimulatedRadio(firmware)
      const radio = `${scheme}:${rig.path}`
      const { station } = await startStation({ radio, input: 'off', frequencyHz: 29_100_000 })
      station.page({ recipient: '123456', repeats: 100 })
      expect(rig.state.keyed).toBe(false)
      await station.arm()
      expect(rig.state).toMatchObject({ keyed: true, frequencyHz: 29_100_000 })
      expect(station.status.radio.mode).toBe('AM')
      await station.stop()
      expect([rig.state.keyed, station.queue.length]).toEqual([false, 1])
    },
  )

  it('is not left keyed by a Stop during arming', async () => {
    const rig = await startSimulatedRadio(kenwood())
    const { station } = await startStation({ radio: `kenwood:${rig.path}`, input: 'off' })
    for (const delayMs of [0, 5, 20, 60, 150, 300]) {
      const arming = station.arm().catch(() => {})
      await new Promise((resolve) => setTimeout(resolve, delayMs))
      await Promise.all([station.stop(), arming])
      expect([rig.state.keyed, station.status.armed]).toEqual([false, false])
    }
  })

  it('is released when the engine dies', async () => {
    const { station, expectRelease } = await armedStation()
    await station.engine.client.worker.terminate()
    await expectRelease(/Disarmed: the signal engine has failed/)
  })

  it('is released when the engine falls silent', async () => {
    const { station, expectRelease } = await armedStation()
    station.engine.client.worker.removeAllListeners('message')
    await expectRelease(/Disarmed/)
  })

  it('is released at the time limit', async () => {
    const { expectRelease } = await armedStation({ radioSettings: { limitSeconds: 2 } })
    await expectRelease(/time limit/)
  })

  it('is released when the channel changes', async () => {
    const { station, expectRelease } = await armedStation()
    station.configure({ channel: 'B' })
    await expectRelease(/settings have changed/)
  })

  it.skipIf(lacks(...SOAPY_PACKAGES))('is released when the output is lost', async () => {
    useEnvironment(soapyEnvironment())
    const rig = await startSimulatedRadio(kenwood())
    const output = testSdr('fault=unplug').address
    const { station, notices } = await startStation({
      radio: `kenwood:${rig.path}`,
      input: 'off',
      output,
    })
    station.page({ recipient: '123456', repeats: 100 })
    await station.arm()
    await expect.poll(() => notices.join()).toMatch(/output is lost/)
    await expect.poll(() => rig.state.keyed).toBe(false)
    expect(rig.commands).toContainEqual(expect.stringMatching(/^TX/))
    expect([station.status.armed, station.queue.length]).toEqual([false, 1])
  })

  it('raises an alarm while it does not confirm its release, and is asked until it does', async () => {
    const { station, rig, notices, expectRelease } = await armedStation()
    rig.fault = 'deaf'
    void station.stop()
    await expect.poll(() => station.status.radio.ptt.phase).toBe('stuck')
    expect(notices).toContain(station.status.radio.ptt.problem)
    await expect(station.arm()).rejects.toThrow()
    rig.fault = undefined
    await expectRelease(/confirmed that it is off/)
  })

  it.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const)(
    'is released on %s',
    async (signal) => {
      const rigctld = await startRigctld()
      const cli = startCli(['station', '-k', 'B', '--radio', rigctld.address, '--arm'])
      await expect.poll(() => rigctld.ask('t')).not.toBe('0')
      expect(await rigctld.ask('f')).toBe('87365000')
      expect(cli.stderr).toMatch(/87\.365 MHz.*dummy load/)
      cli.child.kill(signal)
      expect(await cli.exited).toBe(0)
      expect(await rigctld.ask('t')).toBe('0')
    },
  )

  it('is released before Ctrl+Z suspends the program', async () => {
    const rig = await startSimulatedRadio(kenwood())
    const cli = startCli(['station', '-k', 'A', '--radio', `kenwood:${rig.path}`, '--arm'])
    await expect.poll(() => cli.stderr).toContain('station on')
    expect(rig.state.keyed).toBe(true)
    cli.child.kill('SIGTSTP')
    const state = () => execFileSync('ps', ['-o', 'stat=', '-p', `${cli.child.pid}`]).toString()
    await expect.poll(state).toMatch(/^T/)
    expect(rig.state.keyed).toBe(false)
    expect(cli.stderr).toContain('Disarmed: the program was suspended')
  })

  it('stays unkeyed without --arm', async () => {
    const rig = await startSimulatedRadio(kenwood())
    const cli = startCli(['station', '-k', 'A', '--radio', `kenwood:${rig.path}`, '123456'])
    await expect.poll(() => cli.stderr).toContain('Not armed')
    expect(rig.commands).not.toContainEqual(expect.stringMatching(/^TX/))
  })

  it.each(['terminate', 'pause'] as const)(
    'is released when a browser is lost: %s',
    async (how) => {
      const rigctld = await startRigctld()
      const socket = (await startServer()).connect()
      await once(socket, 'open')
      const parameters = { radio: rigctld.address }
      socket.send(pack({ type: 'call', id: 1, name: 'configure', parameters }))
      await once(socket, 'message')
      socket.send(pack({ type: 'call', id: 2, name: 'arm' }))
      await expect.poll(() => rigctld.ask('t')).not.toBe('0')
      socket[how]()
      await expect.poll(() => rigctld.ask('t')).toBe('0')
    },
  )
})
