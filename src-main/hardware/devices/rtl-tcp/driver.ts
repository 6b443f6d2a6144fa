import type { DeviceSettings } from '@shared/api/devices'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import type { SignalFormat } from '@shared/dsp/signal'
import type { Socket } from 'node:net'
import { connectTo, parseEndpoint } from '../../../platform/tcp'
import { withinTime } from '../../../platform/time-limit'
import type { Device, DeviceDriver, DeviceRequest } from '../device'
import type { SampleRing } from '../sample-ring'
import { watchForStall } from '../stall-watch'
import { planSetUp } from './commands'

const DEFAULT_PORT = 1234
const MAGIC = 'RTL0'
const GREETING_BYTES = 12
const GREETING_LIMIT_MS = 5000
const SERVER_BLOCK_FRAMES = 131_072
const LEVELS = Float32Array.from({ length: 256 }, (_, byte) => (byte - 127.5) / 127.5)

/** By address: what each server was last told. */
const sentSettings = new Map<string, DeviceSettings>()

export const rtlTcpDriver: DeviceDriver = {
  scheme: 'rtltcp',
  radiates: false,
  /** Servers do not announce themselves. */
  list: async () => [],
  async openInput(request) {
    const endpoint = parseEndpoint(request.address, DEFAULT_PORT)
    const { format, commands } = planSetUp(request, sentSettings.get(request.address))
    const socket = await connectTo(endpoint, 'rtl_tcp')
    try {
      const complaint = `${request.address} sends no greeting. Is another program using it?`
      await withinTime(readGreeting(socket, request.address), GREETING_LIMIT_MS, complaint)
    } catch (error) {
      socket.destroy()
      throw error
    }
    socket.write(commands)
    sentSettings.set(request.address, request.settings)
    return new RtlTcpInput(socket, format, request)
  },
}

function readGreeting(socket: Socket, address: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const read = () => {
      const greeting = socket.read(GREETING_BYTES) as Buffer | null
      if (!greeting) return
      socket.off('readable', read)
      const isRtl = greeting.length === GREETING_BYTES && greeting.indexOf(MAGIC) === 0
      if (isRtl) resolve()
      else reject(new Error(`${address} is not an rtl_tcp server`))
    }
    const hungUp = () => reject(new Error(`${address} closed the connection before its greeting`))
    socket.on('readable', read).on('error', hungUp).on('close', hungUp)
  })
}

class RtlTcpInput implements Device {
  readonly latencySeconds: number
  private readonly samples = new ReusedBuffer()
  private ring?: SampleRing
  /** An I whose Q is still to come. */
  private oddByte?: number
  private stopWatching?: () => void
  private closed = false

  constructor(
    private readonly socket: Socket,
    readonly format: SignalFormat,
    private readonly request: DeviceRequest,
  ) {
    this.latencySeconds = SERVER_BLOCK_FRAMES / format.rateHz
    socket.on('close', () => this.lose('the server closed the connection'))
    socket.on('data', (bytes: Buffer) => this.receive(bytes)).resume()
  }

  async start(ring: SampleRing): Promise<void> {
    if (this.closed) throw new Error(`${this.request.address} is closed`)
    this.ring = ring
    this.stopWatching = watchForStall(
      () => this.socket.bytesRead,
      () => this.lose('the server has stopped sending samples'),
    )
  }

  async close(): Promise<void> {
    this.closed = true
    this.ring = undefined
    this.stopWatching?.()
    this.socket.destroy()
  }

  private receive(bytes: Buffer): void {
    const carried = this.oddByte === undefined ? 0 : 1
    const samples = this.samples.take(carried + bytes.length)
    if (this.oddByte !== undefined) samples[0] = LEVELS[this.oddByte]
    for (let index = 0; index < bytes.length; index++) {
      samples[carried + index] = LEVELS[bytes[index]]
    }
    const left = samples.length % 2
    this.oddByte = left ? bytes.at(-1) : undefined
    this.ring?.write(samples.subarray(0, samples.length - left))
  }

  private lose(why: string): void {
    if (this.closed) return
    void this.close()
    this.request.onLost(new Error(`Lost ${this.request.address}: ${why}`))
  }
}
