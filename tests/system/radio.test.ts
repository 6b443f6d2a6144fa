import { openRadio } from '@main/hardware/radio/open-radio'
import { PttGuard } from '@main/hardware/radio/ptt-guard'
import { describe, expect, it, onTestFinished } from 'vitest'
import { lacks } from '../support/needs'
import { ft817, icom, kenwood, yaesu } from '../support/radio-firmware'
import { rigctl, startRigctld, startSimulatedRadio } from '../support/radios'

async function open(address: string) {
  const radio = await openRadio(address)
  const guard = new PttGuard(radio, { leadMs: 0, watchdogMs: 60_000, onState: () => {} })
  onTestFinished(() => radio.close())
  return { radio, guard }
}

const FAMILIES = [
  { name: 'IC-7300', scheme: 'icom', firmware: icom(), model: 3073, fm: '05' },
  { name: 'TS-590S', scheme: 'kenwood', firmware: kenwood(), model: 2031, fm: '4' },
  { name: 'K3', scheme: 'kenwood', firmware: kenwood({ elecraft: true }), model: 2029, fm: '4' },
  { name: 'FT-991', scheme: 'yaesu', firmware: yaesu(), model: 1035, fm: '4' },
  { name: 'FT-817', scheme: 'ft817', firmware: ft817(), model: 1020, fm: '08' },
]

describe.skipIf(lacks('socat', 'libhamlib-utils'))('CAT on a pseudo-terminal', () => {
  it.each(FAMILIES)(
    'drives the same $name as Hamlib',
    async ({ scheme, firmware, model, fm, name }) => {
      const rig = await startSimulatedRadio(firmware)
      await rigctl(model, rig.path, 'F 29123450 M FM -1 T 1')
      expect(rig.state).toMatchObject({
        frequencyHz: 29_123_450,
        mode: fm,
        data: false,
        keyed: true,
      })

      const { radio, guard } = await open(`${scheme}:${rig.path}`)
      expect(rig.state.keyed).toBe(false)
      expect([await radio.frequency(), await radio.mode()]).toEqual([29_123_450, 'FM'])
      expect(await radio.strength()).toBe(0)
      if (name !== 'K3') await radio.setMode('FM-data')
      await radio.setMode('AM')
      expect(await radio.setFrequency(28_987_650)).toBe(28_987_650)
      await guard.key()
      expect([rig.state.keyed, await radio.ptt()]).toEqual([true, true])
      await guard.close()

      const [frequency, mode, , ptt] = await rigctl(model, rig.path, 'f m t')
      expect([frequency, mode, ptt]).toEqual(['28987650', 'AM', '0'])
    },
  )

  it('finds an Icom at another address, amid reports of its dial, and passes on a refusal', async () => {
    const rig = await startSimulatedRadio(icom({ address: 'a4', echo: false }))
    const { radio } = await open(`icom:${rig.path}?baud=115200`)
    await expect(radio.setFrequency(900e6)).rejects.toThrow('refuses')
    await radio.setFrequency(145_987_650)
    expect(rig.commands).toContain('\xfe\xfe\xa4\xe0\x05\x50\x76\x98\x45\x01\xfd')
  })

  it('works with an FT-817 that acknowledges nothing', async () => {
    const rig = await startSimulatedRadio(ft817({ acknowledges: false }))
    const { radio } = await open(`ft817:${rig.path}`)
    expect(await radio.setFrequency(145_987_654)).toBe(145_987_650)
    expect(rig.commands).toContain('\x14\x59\x87\x65\x01')
  })

  it("never sends Yaesu's commands to a Kenwood", async () => {
    const rig = await startSimulatedRadio(kenwood())
    await expect(openRadio(`yaesu:${rig.path}`)).rejects.toThrow('takes kenwood:')
    expect(rig.commands).toEqual(['ID;'])
  })

  it('says what is wrong with a port', async () => {
    const rig = await startSimulatedRadio(kenwood())
    rig.fault = 'deaf'
    await expect(openRadio(`kenwood:${rig.path}`)).rejects.toThrow(/No answer.*9600 Bd/)
    await expect(openRadio(`rts:${rig.path}`)).rejects.toThrow('RTS and DTR cannot be set')
    await expect(openRadio(`icom:${rig.path}-absent`)).rejects.toThrow('No such file')
  })

  it('releases a key that the radio obeyed without answering', async () => {
    const rig = await startSimulatedRadio(kenwood())
    const { guard } = await open(`kenwood:${rig.path}`)
    rig.fault = 'mute'
    await expect(guard.key()).rejects.toThrow('No answer')
    rig.fault = undefined
    await guard.release('test')
    expect(rig.commands).toContain('TX;')
    expect(rig.state.keyed).toBe(false)
  })

  it('raises the alarm when the cable is pulled, and unkeys first when it is back', async () => {
    const rig = await startSimulatedRadio(kenwood())
    const { guard } = await open(`kenwood:${rig.path}`)
    await guard.key()
    await rig.unplug()
    await expect.poll(() => guard.state).toMatchObject({ phase: 'stuck', tripped: true })
    rig.commands.length = 0
    await rig.plugIn()
    await expect.poll(() => guard.state.phase).toBe('released')
    expect([rig.commands[0], rig.state.keyed]).toEqual(['RX;', false])
  })
})

describe.skipIf(lacks('libhamlib-utils'))("Hamlib's rigctld", () => {
  it.each([
    { options: [], vfo: '' },
    { options: ['-o'], vfo: ' currVFO' },
  ])('tunes and keys the dummy, started with $options', async ({ options, vfo }) => {
    const rigctld = await startRigctld(['-P', 'RIG', ...options])
    const { radio, guard } = await open(rigctld.address)
    await radio.setFrequency(169_425_000)
    await radio.setMode('FM-data')
    await radio.setMode('AM')
    expect(Math.abs(await radio.strength())).toBeLessThan(100)
    await guard.key()
    expect(await rigctld.ask(`f${vfo}`)).toBe('169425000')
    expect(await rigctld.ask(`t${vfo}`)).toBe('1')
    await guard.finish()
    expect(await rigctld.ask(`t${vfo}`)).toBe('0')
  })

  it('states that a radio without PTT cannot key', async () => {
    const { radio, guard } = await open((await startRigctld([])).address)
    expect(radio.abilities).toMatchObject({ tuning: true, ptt: false })
    await expect(guard.key()).rejects.toThrow('cannot key')
  })

  it('keeps trying until a lost server is back', async () => {
    const rigctld = await startRigctld()
    const { guard } = await open(rigctld.address)
    await guard.key()
    await rigctld.stop()
    const released = guard.release('Stop')
    await expect.poll(() => guard.state.problem).toMatch('MAY STILL BE ON')
    await rigctld.start()
    await released
    expect(guard.state.phase).toBe('released')
  })
})
