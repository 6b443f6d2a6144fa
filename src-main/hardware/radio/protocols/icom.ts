import type { RadioSettings } from '@shared/api/radio'
import { CIV, civAnswer } from './answers'
import { fromBcd, garbled, meterToDb, modeOf, RefusedError, toBcd } from './cat'
import { TimeLimitError } from '../../../platform/time-limit'
import type { Link } from '../link'
import { OFFSET_NAMES, unlessRefused, type Protocol } from './protocol'

const READ_FREQUENCY = [0x03]
const READ_MODE = [0x04]
const SET_FREQUENCY = [0x05]
const SET_MODE = [0x06]
/** One command serves split and shift. These two values mean that they are off. */
const DUPLEX = [0x0f]
const DUPLEX_OFF = [0x00, 0x10]
const XIT = [0x21, 0x02]
const METER = [0x15, 0x02]
const PTT = [0x1c, 0x00]
const MODES = { LSB: 0x00, USB: 0x01, AM: 0x02, CW: 0x03, FM: 0x05 }
const WIDE_FILTER = 0x01
const METER_SCALE = { s9: 120, top: 241 }

/** Tried in turn when no address is given: the IC-7300, any radio, then other factory settings. */
const ADDRESSES = [0x94, CIV.anyRadio, 0xa4, 0xa2, 0x88, 0x98, 0x7c, 0x76, 0x70, 0x60, 0x58, 0x96]
const SEARCH_LIMIT_MS = 300
const IC_7200 = 0x76
/** The IC-706MkIIG, 910 and 7000, on which the command means something else. */
const WITHOUT_DATA_MODE = [0x58, 0x60, 0x70]

export function icomProtocol(link: Link, settings: RadioSettings): Protocol {
  let address = settings.civAddress ?? CIV.anyRadio
  let frequencyBytes = 5

  const frame = (to: number, body: number[]) =>
    Uint8Array.of(CIV.preamble, CIV.preamble, to, CIV.computer, ...body, CIV.end)
  const exchange = async (body: number[], echoedCommand?: number[]) => {
    const ask = () => link.ask(frame(address, body), civAnswer(address, echoedCommand))
    // On the shared bus a frame can be lost in a collision.
    const answer = await ask().catch((error: unknown) => {
      if (error instanceof TimeLimitError) return ask()
      throw error
    })
    return answer.data
  }
  const set = async (command: number[], ...data: number[]) =>
    void (await exchange([...command, ...data]))
  const read = async (command: number[]) => {
    const data = await exchange(command, command)
    if (data.length === 0) throw garbled()
    return data
  }

  const findAddress = async () => {
    for (const candidate of ADDRESSES) {
      try {
        const reader = civAnswer(candidate, READ_FREQUENCY)
        return (await link.ask(frame(candidate, READ_FREQUENCY), reader, SEARCH_LIMIT_MS)).from
      } catch (error) {
        if (!(error instanceof TimeLimitError)) throw error
      }
    }
    throw new TimeLimitError('No answer from an Icom radio at any usual CI-V address')
  }
  const dataCommand = () => [0x1a, address === IC_7200 ? 0x04 : 0x06]
  const isDataMode = async () =>
    WITHOUT_DATA_MODE.includes(address)
      ? undefined
      : unlessRefused(read(dataCommand()).then(([data]) => data !== 0))

  return {
    async identify() {
      address = settings.civAddress ?? (await findAddress())
      frequencyBytes = (await read(READ_FREQUENCY)).length
      const ptt = (await unlessRefused(read(PTT))) !== undefined
      return { ptt, pttReadBack: ptt }
    },
    setPtt: (keyed) => set(PTT, Number(keyed)),
    ptt: async () => (await read(PTT))[0] !== 0,
    strength: async () => meterToDb(fromBcd(await read(METER)), METER_SCALE),
    tuning: {
      stepHz: 1,
      setFrequency: (hz) => set(SET_FREQUENCY, ...toBcd(hz, frequencyBytes).reverse()),
      frequency: async () => fromBcd((await read(READ_FREQUENCY)).reverse()),
      async setMode(mode) {
        const wantsData = mode === 'FM-data'
        await set(SET_MODE, MODES[wantsData ? 'FM' : mode])
        const isData = await isDataMode()
        if (wantsData && isData === undefined) throw new RefusedError('The radio has no data mode')
        if (wantsData) await set(dataCommand(), 1, WIDE_FILTER)
        else if (isData) await set(dataCommand(), 0, 0)
      },
      async mode() {
        const mode = modeOf(MODES, (await read(READ_MODE))[0])
        return mode === 'FM' && (await isDataMode()) ? 'FM-data' : mode
      },
      offsets: [
        {
          name: `${OFFSET_NAMES.split} or ${OFFSET_NAMES.shift}`,
          isOn: async () => !DUPLEX_OFF.includes((await read(DUPLEX))[0]),
          async clear() {
            for (const off of DUPLEX_OFF) await unlessRefused(set(DUPLEX, off))
          },
        },
        {
          name: OFFSET_NAMES.clarifier,
          isRare: true,
          isOn: async () => (await read(XIT))[0] !== 0,
          clear: () => set(XIT, 0),
        },
      ],
    },
  }
}
