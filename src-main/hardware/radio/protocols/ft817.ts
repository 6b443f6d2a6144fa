import { fixedAnswer } from './answers'
import { fromBcd, meterToDb, modeOf, toBcd } from './cat'
import { setTimeout as sleep } from 'node:timers/promises'
import { TimeLimitError } from '../../../platform/time-limit'
import type { Link } from '../link'
import { FULL_PTT, OFFSET_NAMES, type Protocol } from './protocol'

const OPCODES = {
  setFrequency: 0x01,
  readFrequencyAndMode: 0x03,
  setMode: 0x07,
  key: 0x08,
  setShift: 0x09,
  splitOff: 0x82,
  unkey: 0x88,
  readReceiver: 0xe7,
  readTransmitter: 0xf7,
}
const MODES = { LSB: 0x00, USB: 0x01, CW: 0x02, AM: 0x04, FM: 0x08, 'FM-data': 0x0c }
const SIMPLEX = 0x89
const NARROW_BIT = 0x80
const METER_BITS = 0x0f
const METER_SCALE = { s9: 9, top: 15 }
/** The models differ in their status when keyed, so anything else counts as keyed. */
const RECEIVING = 0xff
const STEP_HZ = 10
const PARAMETER_BYTES = 4
const ACKNOWLEDGE_LIMIT_MS = 200
const RETUNE_MS = 50

/** Also the FT-818, 857 and 897. */
export function ft817Protocol(link: Link): Protocol {
  const command = (name: keyof typeof OPCODES, parameters: number[] = []) => {
    const bytes = new Uint8Array(PARAMETER_BYTES + 1)
    bytes.set(parameters)
    bytes[PARAMETER_BYTES] = OPCODES[name]
    return bytes
  }
  const read = (name: keyof typeof OPCODES, length: number) =>
    link.ask(command(name), fixedAnswer(length))
  /** Some radios acknowledge with a byte, which must not be taken for the next answer. */
  const set = async (name: keyof typeof OPCODES, parameters?: number[]) => {
    try {
      await link.ask(command(name, parameters), fixedAnswer(1), ACKNOWLEDGE_LIMIT_MS)
    } catch (error) {
      if (!(error instanceof TimeLimitError)) throw error
    }
  }
  const dial = () => read('readFrequencyAndMode', PARAMETER_BYTES + 1)
  const frequency = async () => STEP_HZ * fromBcd((await dial()).slice(0, PARAMETER_BYTES))

  return {
    identify: () => frequency().then(() => FULL_PTT),
    setPtt: (keyed) => set(keyed ? 'key' : 'unkey'),
    ptt: async () => (await read('readTransmitter', 1))[0] !== RECEIVING,
    strength: async () => meterToDb((await read('readReceiver', 1))[0] & METER_BITS, METER_SCALE),
    tuning: {
      stepHz: STEP_HZ,
      async setFrequency(hz) {
        await set('setFrequency', toBcd(hz / STEP_HZ, PARAMETER_BYTES))
        await sleep(RETUNE_MS)
      },
      frequency,
      setMode: (mode) => set('setMode', [MODES[mode]]),
      mode: async () => modeOf(MODES, (await dial())[PARAMETER_BYTES] & ~NARROW_BIT),
      // While it receives, it tells of neither.
      offsets: [
        { name: OFFSET_NAMES.split, clear: () => set('splitOff') },
        { name: OFFSET_NAMES.shift, clear: () => set('setShift', [SIMPLEX]) },
      ],
    },
  }
}
