import { openRadio } from '@main/hardware/radio/open-radio'
import { PttGuard } from '@main/hardware/radio/ptt-guard'
import { MockBinding } from '@serialport/binding-mock'
import { UsageError } from '@shared/base/errors'
import { SerialPort } from 'serialport'
import { afterEach, expect, it, vi } from 'vitest'

const PATH = '/dev/mock'

/** A pseudo-terminal has no RTS or DTR, so the library's mock port stands in. */
function mockPort() {
  const lines: string[] = []
  MockBinding.createPort(PATH)
  vi.spyOn(SerialPort.binding, 'open').mockImplementation(async (options) => {
    const port = await MockBinding.open(options)
    port.set = async ({ rts, dtr }) => void lines.push(`${rts ? 'rts' : ''}${dtr ? 'dtr' : ''}`)
    return port as never
  })
  return lines
}

afterEach(() => {
  vi.restoreAllMocks()
  MockBinding.reset()
})

it.each(['rts', 'dtr'])('keys by %s alone, and opens with both lines low', async (line) => {
  const lines = mockPort()
  const radio = await openRadio(`${line}:${PATH}`)
  expect(new Set(lines)).toEqual(new Set(['']))
  expect(radio.abilities).toEqual({ ptt: true, pttReadBack: false, tuning: false, strength: false })
  await expect(radio.setFrequency(87_340_000)).rejects.toThrow('by hand')
  const guard = new PttGuard(radio, { leadMs: 0, onState: () => {} })
  await guard.key()
  expect(lines.at(-1)).toBe(line)
  await guard.close()
  expect(lines.slice(-2)).toEqual([line, ''])
})

it('lowers both lines of a CAT port', async () => {
  const lines = mockPort()
  await expect(openRadio(`ft817:${PATH}`)).rejects.toThrow('No answer')
  expect(lines).toEqual([''])
})

it.each([
  '',
  'icom',
  'icom:',
  'morse:x',
  'icom:x?civ=fe',
  'icom:x?baud=1',
  'icom:x?y',
  'rigctld://',
])('refuses the address "%s"', (address) => expect(openRadio(address)).rejects.toThrow(UsageError))
