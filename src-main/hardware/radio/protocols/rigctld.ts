import type { RadioSettings } from '@shared/api/radio'
import { rigctldAnswer } from './answers'
import { decimal, modeOf, toAscii } from './cat'
import type { Link } from '../link'
import { FULL_PTT, OFFSET_NAMES, unlessRefused, type Protocol } from './protocol'

const MODES = { AM: 'AM', FM: 'FM', 'FM-data': 'PKTFM', USB: 'USB', LSB: 'LSB', CW: 'CW' }
const PTT = { off: '0', on: '1', data: '3' }
const DEFAULT_PASSBAND = '0'

export function rigctldProtocol(link: Link, settings: RadioSettings): Protocol {
  /** A server started with -o wants this after each command's name. */
  let vfo: string[] = []
  const ask = (lineCount: number, name: string, ...values: string[]) => {
    const command = [name, ...vfo, ...values].join(' ')
    return link.ask(toAscii(`${command}\n`), rigctldAnswer(command, lineCount))
  }
  const set = async (name: string, ...values: string[]) => void (await ask(0, name, ...values))
  const number = async (name: string, ...values: string[]) =>
    decimal((await ask(1, name, ...values))[0])

  return {
    async identify() {
      vfo = []
      const check = await unlessRefused(ask(1, '\\chk_vfo'))
      if (check?.[0].endsWith('1')) vfo = ['currVFO']
      if ((await unlessRefused(number('t'))) !== undefined) return FULL_PTT
      const ptt = (await unlessRefused(ask(0, 'T', PTT.off))) !== undefined
      return { ptt, pttReadBack: false }
    },
    setPtt: (keyed) => set('T', keyed ? PTT[settings.keyDataInput ? 'data' : 'on'] : PTT.off),
    ptt: async () => (await number('t')) !== 0,
    strength: () => number('l', 'STRENGTH'),
    tuning: {
      stepHz: 1,
      setFrequency: (hz) => set('F', String(hz)),
      frequency: () => number('f'),
      setMode: (mode) => set('M', MODES[mode], DEFAULT_PASSBAND),
      mode: async () => modeOf(MODES, (await ask(2, 'm'))[0].replace('FM-D', 'PKTFM')),
      offsets: [
        {
          name: OFFSET_NAMES.split,
          isOn: async () => (await ask(2, 's'))[0] !== '0',
          clear: () => set('S', '0', 'VFOA'),
        },
        {
          name: OFFSET_NAMES.shift,
          isOn: async () => (await ask(1, 'r'))[0] !== 'None',
          clear: () => set('R', 'None'),
        },
        {
          name: OFFSET_NAMES.clarifier,
          isRare: true,
          isOn: async () => (await number('u', 'XIT')) !== 0,
          clear: () => set('U', 'XIT', '0'),
        },
      ],
    },
  }
}
