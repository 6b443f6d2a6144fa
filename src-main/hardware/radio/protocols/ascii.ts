// Kenwood, Elecraft and newer Yaesu radios. They look alike, but Yaesu's unkey keys a Kenwood.
import type { RadioSettings } from '@shared/api/radio'
import { UsageError } from '@shared/base/errors'
import { asciiAnswer } from './answers'
import { decimal, garbled, meterToDb, modeOf, RefusedError, toAscii } from './cat'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Link } from '../link'
import {
  FULL_PTT,
  OFFSET_NAMES,
  unlessRefused,
  type Protocol,
  type TransmitOffset,
} from './protocol'

/** A setting gets no answer, so its complaint must have passed before the next question. */
const SETTLE_MS = 30
const ID_DIGITS = { kenwood: 3, yaesu: 4 }
const ELECRAFT_ID = '017'
/** Its `TX1` is the sub band, and not the data socket. */
const TS_2000_ID = '019'
const MODES = { LSB: '1', USB: '2', CW: '3', FM: '4', AM: '5' }
const YAESU_MODES = { ...MODES, 'FM-data': 'A' }
const YAESU_FM_MODES = [YAESU_MODES.FM, YAESU_MODES['FM-data']]
const METER_SCALES = {
  kenwood: { s9: 15, top: 30 },
  elecraft: { s9: 6, top: 15 },
  yaesu: { s9: 130, top: 255 },
}
/** Places in Kenwood's answer to IF, after those two letters. */
const STATUS = { length: 35, frequencyEnd: 11, clarifier: 22, ptt: 26, split: 30, shift: 34 }

class AsciiCommands {
  private frequencyDigits = 0

  constructor(private readonly link: Link) {}

  async set(command: string): Promise<void> {
    await this.link.send(toAscii(`${command};`))
    await sleep(SETTLE_MS)
  }

  /** Asks twice, since a refusal may only mean that the radio is busy. */
  async read(command: string): Promise<string> {
    const ask = () => this.link.ask(toAscii(`${command};`), asciiAnswer(command))
    return (await unlessRefused(ask())) ?? sleep(SETTLE_MS).then(ask)
  }

  async identify(family: keyof typeof ID_DIGITS): Promise<string> {
    const id = await this.read('ID')
    if (!/^\d{3,4}$/.test(id)) throw garbled()
    if (id.length !== ID_DIGITS[family]) {
      const other = family === 'yaesu' ? 'kenwood' : 'yaesu'
      throw new UsageError(`This radio (ID ${id}) takes ${other}: commands, not ${family}:`)
    }
    await this.set('AI0')
    this.frequencyDigits = (await this.read('FA')).length
    return id
  }

  async setFrequency(hz: number): Promise<void> {
    const digits = String(hz).padStart(this.frequencyDigits, '0')
    if (digits.length > this.frequencyDigits)
      throw new RefusedError(`The radio cannot tune to ${hz} Hz`)
    await this.set(`FA${digits}`)
  }
}

export function kenwoodProtocol(link: Link, settings: RadioSettings): Protocol {
  const radio = new AsciiCommands(link)
  let isElecraft = false
  let keyCommand = 'TX'
  const status = async () => {
    const text = await radio.read('IF')
    if (text.length < STATUS.length) throw garbled()
    return text
  }
  const isDataMode = async () => !isElecraft && (await unlessRefused(radio.read('DA'))) === '1'
  const offset = (kind: keyof typeof OFFSET_NAMES, ...commands: string[]): TransmitOffset => ({
    name: OFFSET_NAMES[kind],
    isOn: async () => /[1-9]/.test((await status())[STATUS[kind]]),
    async clear() {
      for (const command of commands) await radio.set(command)
    },
  })

  return {
    async identify() {
      const id = await radio.identify('kenwood')
      // The TS-570 has the same number, but no TQ.
      isElecraft = id === ELECRAFT_ID && (await unlessRefused(radio.read('TQ'))) !== undefined
      keyCommand = settings.keyDataInput && !isElecraft && id !== TS_2000_ID ? 'TX1' : 'TX'
      return FULL_PTT
    },
    setPtt: (keyed) => radio.set(keyed ? keyCommand : 'RX'),
    ptt: async () => (isElecraft ? await radio.read('TQ') : (await status())[STATUS.ptt]) !== '0',
    async strength() {
      const reading = decimal(await radio.read(isElecraft ? 'SM' : 'SM0'))
      return meterToDb(reading, METER_SCALES[isElecraft ? 'elecraft' : 'kenwood'])
    },
    tuning: {
      stepHz: 1,
      setFrequency: (hz) => radio.setFrequency(hz),
      // Unlike FA, this shows it if the radio is on its other VFO or on a memory.
      frequency: async () => decimal((await status()).slice(0, STATUS.frequencyEnd)),
      async setMode(mode) {
        await radio.set(`MD${MODES[mode === 'FM-data' ? 'FM' : mode]}`)
        if (mode === 'FM-data') await radio.set('DA1')
        else if (await isDataMode()) await radio.set('DA0')
      },
      async mode() {
        const mode = modeOf(MODES, await radio.read('MD'))
        return mode === 'FM' && (await isDataMode()) ? 'FM-data' : mode
      },
      offsets: [offset('split', 'FR0', 'FT0'), offset('shift', 'OS0'), offset('clarifier', 'XT0')],
    },
  }
}

export function yaesuProtocol(link: Link): Protocol {
  const radio = new AsciiCommands(link)
  return {
    identifyBeforeUnkey: true,
    identify: () => radio.identify('yaesu').then(() => FULL_PTT),
    setPtt: (keyed) => radio.set(keyed ? 'TX1' : 'TX0'),
    ptt: async () => (await radio.read('TX')) !== '0',
    strength: async () => meterToDb(decimal(await radio.read('SM0')), METER_SCALES.yaesu),
    tuning: {
      stepHz: 1,
      setFrequency: (hz) => radio.setFrequency(hz),
      frequency: async () => decimal(await radio.read('FA')),
      setMode: (mode) => radio.set(`MD0${YAESU_MODES[mode]}`),
      mode: async () => modeOf(YAESU_MODES, await radio.read('MD0')),
      offsets: yaesuOffsets(radio),
    },
  }
}

function yaesuOffsets(radio: AsciiCommands): TransmitOffset[] {
  const isOn = async (command: string) => (await radio.read(command)) !== '0'
  // The FT-891 has only ST.
  const isSplit = async () => (await unlessRefused(isOn('FT'))) ?? isOn('ST')
  return [
    {
      name: OFFSET_NAMES.split,
      isOn: isSplit,
      async clear() {
        // For the FT-991, the FT-891 and the FT-450. On some others the last one toggles.
        for (const command of ['FT2', 'ST0', 'FT0']) {
          if (await isSplit()) await radio.set(command)
        }
      },
    },
    {
      name: OFFSET_NAMES.shift,
      // The shift exists in FM alone, and in other modes the question is refused.
      async isOn() {
        const isFm = YAESU_FM_MODES.includes(await radio.read('MD0'))
        return isFm && isOn('OS0')
      },
      clear: () => radio.set('OS00'),
    },
    {
      name: OFFSET_NAMES.clarifier,
      isRare: true,
      isOn: () => isOn('XT'),
      clear: () => radio.set('XT0'),
    },
  ]
}
