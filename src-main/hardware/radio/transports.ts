import { messageOf } from '@shared/base/errors'
import { readdir } from 'node:fs/promises'
import type * as Serial from 'serialport'
import { loadNative } from '../../platform/native'
import { connectTo, type Endpoint } from '../../platform/tcp'
import { withinTime } from '../../platform/time-limit'
import type { ControlLines, Port, PortListeners, Transport } from './link'
import { hasModemLines, setModemLines } from './modem-lines'

const SERIAL_ANSWER_LIMIT_MS = 1000
const SERIAL_OPEN_LIMIT_MS = 4000
/** It has a radio of its own to wait for. */
const RIGCTLD_ANSWER_LIMIT_MS = 3000

interface SerialOptions {
  path: string
  baudRate: number
  stopBits: 1 | 2
  /** Whether a port without RTS and DTR is of no use. */
  needsLines: boolean
  /** For a radio that answers only while RTS is high. */
  holdsRts: boolean
}

const serialPortClass = () => loadNative<typeof Serial>('serialport').SerialPort

function completion(start: (done: (error?: Error | null) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())))
}

export function rigctldTransport(endpoint: Endpoint): Transport {
  return {
    name: `rigctld at ${endpoint.host}:${endpoint.port}`,
    answerLimitMs: RIGCTLD_ANSWER_LIMIT_MS,
    closeOnSilence: true,
    async open({ onData, onClosed }) {
      const socket = await connectTo(endpoint, 'rigctld')
      socket.on('data', onData).on('error', onClosed).on('close', onClosed)
      return {
        write: (bytes) => completion((done) => socket.write(bytes, done)),
        close: async () => void socket.destroy(),
      }
    },
  }
}

export function serialTransport(options: SerialOptions): Transport {
  return {
    name: `the radio on ${options.path}`,
    answerLimitMs: SERIAL_ANSWER_LIMIT_MS,
    // Each opening pulses RTS and DTR, so a port stays open for as long as it works.
    closeOnSilence: false,
    async open(listeners) {
      const opening = openSerial(options, listeners)
      try {
        return await withinTime(opening, SERIAL_OPEN_LIMIT_MS, 'it hangs')
      } catch (error) {
        opening.then((late) => late.close()).catch(() => undefined)
        const cause = messageOf(error).replace(/^Error:? |, cannot open .*/g, '')
        throw new Error(`Cannot open ${options.path}: ${cause}`, { cause: error })
      }
    },
  }
}

async function openSerial(options: SerialOptions, listeners: PortListeners): Promise<Port> {
  const { needsLines, holdsRts, ...settings } = options
  // On Unix this drops the lines when the process dies. On Windows it would raise DTR on opening.
  const hupcl = process.platform !== 'win32'
  const port = new (serialPortClass())({ ...settings, hupcl, rtscts: false, autoOpen: false })
  port.on('error', listeners.onClosed).on('close', listeners.onClosed)
  const close = () => completion((done) => port.close(done))
  const setLines = async (lines: ControlLines) => {
    try {
      await completion((done) => port.set(lines, done))
    } catch (error) {
      const { fd } = (port.port ?? {}) as { fd?: number | null }
      if (process.platform === 'win32' || typeof fd !== 'number') throw error
      if (needsLines || hasModemLines(fd)) setModemLines(fd, lines)
    }
  }
  await completion((done) => port.open(done))
  try {
    await setLines({ rts: holdsRts, dtr: false })
  } catch (error) {
    await close()
    throw new Error(`its RTS and DTR cannot be set (${messageOf(error)})`, { cause: error })
  }
  port.on('data', listeners.onData)
  return { write: (bytes) => completion((done) => port.write(bytes, done)), setLines, close }
}

/** Opens none of them, since that could key a transmitter. */
export async function listSerialPorts(): Promise<{ path: string; label: string }[]> {
  const SerialPort = serialPortClass()
  try {
    const ports = (await SerialPort.list()) as { path: string; manufacturer?: string }[]
    return ports.map(({ path, manufacturer }) => ({ path, label: manufacturer ?? 'Serial port' }))
  } catch (error) {
    // The library asks udevadm, which small Linux systems lack.
    if (process.platform !== 'linux') throw error
    const names = (await readdir('/dev')).filter((name) => /^tty(USB|ACM|AMA)\d+$/.test(name))
    return names.map((name) => ({ path: `/dev/${name}`, label: 'Serial port' }))
  }
}
