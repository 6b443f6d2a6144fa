import { radioSettingsSchema, type RadioSettings } from '@shared/api/radio'
import { UsageError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { parseEndpoint } from '../../platform/tcp'
import { TimeLimitError } from '../../platform/time-limit'
import { Link } from './link'
import { kenwoodProtocol, yaesuProtocol } from './protocols/ascii'
import { controlLineProtocol } from './protocols/control-line'
import { ft817Protocol } from './protocols/ft817'
import { icomProtocol } from './protocols/icom'
import type { Protocol } from './protocols/protocol'
import { rigctldProtocol } from './protocols/rigctld'
import { Radio } from './radio'
import { rigctldTransport, serialTransport } from './transports'

const RIGCTLD_PORT = 4532
const HANDSHAKE_HINT = ' If it uses the RTS handshake, and RTS keys nothing, add ?rts=high'

interface SerialFamily {
  baudRate: number
  stopBits: 1 | 2
  needsLines?: boolean
  protocol(link: Link, settings: RadioSettings): Protocol
}

const controlLine = (line: 'rts' | 'dtr'): SerialFamily => ({
  baudRate: 9600,
  stopBits: 1,
  needsLines: true,
  protocol: (link) => controlLineProtocol(link, line),
})

const SERIAL_FAMILIES = new Map<string, SerialFamily>([
  ['icom', { baudRate: 19_200, stopBits: 1, protocol: icomProtocol }],
  ['kenwood', { baudRate: 9600, stopBits: 1, protocol: kenwoodProtocol }],
  ['yaesu', { baudRate: 4800, stopBits: 2, protocol: yaesuProtocol }],
  ['ft817', { baudRate: 4800, stopBits: 2, protocol: ft817Protocol }],
  ['rts', controlLine('rts')],
  ['dtr', controlLine('dtr')],
])

/** Connects, makes sure of the family and unkeys, in case an earlier run left the radio keyed. */
export async function openRadio(address: string, settings: RadioSettings = {}): Promise<Radio> {
  const { link, protocol, hint } = prepare(address, settings)
  await link.open()
  try {
    const abilities = {
      ...(await protocol.identify()),
      tuning: protocol.tuning !== undefined,
      strength: protocol.strength !== undefined,
    }
    const radio = new Radio(address, abilities, link, protocol)
    await radio.setPtt(false)
    return radio
  } catch (error) {
    await link.close()
    if (!(error instanceof TimeLimitError)) throw error
    throw new Error(`${error.message}. ${hint}`, { cause: error })
  }
}

/** Throws a UsageError if the address is wrong. Opens nothing. */
export function checkRadioAddress(address: string): void {
  prepare(address, {})
}

/** Whether the radio is keyed by a control line of its serial port. */
export function isKeyingLine(address: string): boolean {
  return SERIAL_FAMILIES.get(address.split(':')[0])?.needsLines ?? false
}

function prepare(address: string, given: RadioSettings) {
  if (address.startsWith('rigctld:')) {
    const link = new Link(rigctldTransport(parseEndpoint(address, RIGCTLD_PORT)))
    return { link, protocol: rigctldProtocol(link, given), hint: 'Is that really rigctld?' }
  }
  const [, scheme = '', path = '', query = ''] = /^(\w+):([^?]*)\??(.*)$/.exec(address) ?? []
  const family = SERIAL_FAMILIES.get(scheme)
  if (!family || path === '') {
    const schemes = [...SERIAL_FAMILIES.keys()].join(':, ')
    throw new UsageError(
      `"${address}" is no radio. Use rigctld://HOST:PORT, or one of ${schemes}: and a serial port`,
    )
  }
  const settings = validate(radioSettingsSchema, { ...given, ...parseOptions(query) })
  const { stopBits, needsLines = false } = family
  const { baudRate = family.baudRate } = settings
  // Where a line keys, it is never held.
  const holdsRts = !needsLines && (settings.holdRts ?? false)
  const link = new Link(serialTransport({ path, baudRate, stopBits, needsLines, holdsRts }))
  const hint = `Is it on, and set to ${baudRate} Bd?${holdsRts ? '' : HANDSHAKE_HINT}`
  return { link, protocol: family.protocol(link, settings), hint }
}

function parseOptions(query: string): RadioSettings {
  const settings: RadioSettings = {}
  for (const option of query.split(/[&,]/).filter(Boolean)) {
    const baud = /^baud=(\d+)$/.exec(option)
    const civ = /^civ=(?:0x)?([\da-f]{1,2})h?$/i.exec(option)
    if (baud) settings.baudRate = Number(baud[1])
    else if (civ) settings.civAddress = parseInt(civ[1], 16)
    else if (option === 'rts=high') settings.holdRts = true
    else
      throw new UsageError(
        `A radio's options look like baud=19200, civ=94 and rts=high, not "${option}"`,
      )
  }
  return settings
}
