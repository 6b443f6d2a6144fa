// Native libraries block, at times for good. On a thread of their own they cannot hold up an unkey.
import type { DeviceListing } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import { messageOf } from '@shared/base/errors'
import { TimeLimitError, withinTime } from '../../platform/time-limit'
import { WorkerClient } from '../../platform/worker-calls'
import type { Device, DeviceRequest, Direction } from './device'
import type { SampleRing } from './sample-ring'
import { watchForStall } from './stall-watch'

/** Some SDRs load their firmware first. */
const OPEN_LIMIT_MS = 30_000
const CLOSE_LIMIT_MS = 5000

export interface ThreadRequest extends Omit<DeviceRequest, 'onLost'> {
  direction: Direction
  /** The format of the same device's other direction, if that is open. */
  otherDirection?: SignalFormat
}

/** What a device's thread offers. It serves one listing or one stream. */
export interface DeviceService {
  list(): DeviceListing[] | Promise<DeviceListing[]>
  open(request: ThreadRequest): SignalFormat | Promise<SignalFormat>
  start(memory: SharedArrayBuffer): void | Promise<void>
  close(): void | Promise<void>
}

/** `alive` comes several times a second for as long as the hardware works. */
export type DeviceEvent = { type: 'alive'; latencySeconds: number } | { type: 'lost'; why: string }

export async function listOnThread(workerName: string): Promise<DeviceListing[]> {
  const client = new WorkerClient<DeviceService>(workerName)
  try {
    return await withinTime(client.call('list'), OPEN_LIMIT_MS, 'The search for devices hangs')
  } finally {
    void client.close()
  }
}

export class ThreadedDevice implements Device {
  format: SignalFormat = { kind: 'audio', rateHz: 0 }
  latencySeconds = 0

  private readonly client: WorkerClient<DeviceService, DeviceEvent>
  private signsOfLife = 0
  private stopWatching?: () => void
  private closing?: Promise<void>

  static async open(
    workerName: string,
    { onLost, ...request }: ThreadRequest & DeviceRequest,
  ): Promise<ThreadedDevice> {
    const device = new ThreadedDevice(workerName, request, onLost)
    device.format = await device.orClose(device.client.call('open', request))
    return device
  }

  private constructor(
    workerName: string,
    private readonly request: ThreadRequest,
    private readonly onLost: DeviceRequest['onLost'],
  ) {
    this.client = new WorkerClient(workerName, {
      onEvent: (event) => this.receive(event),
      onDied: (cause) => this.lose(messageOf(cause)),
    })
  }

  get isClosed(): boolean {
    return this.closing !== undefined
  }

  async start(ring: SampleRing): Promise<void> {
    await this.orClose(this.client.call('start', ring.memory))
    if (this.isClosed) return
    this.stopWatching = watchForStall(
      () => this.signsOfLife,
      () => this.lose('it has stopped moving samples'),
    )
  }

  /** Fails only if an output hangs, and so may not be silent. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown())
  }

  private async shutDown(): Promise<void> {
    const { address, direction } = this.request
    this.stopWatching?.()
    const complaint = `${address} does not close. CHECK THAT THE TRANSMITTER IS OFF.`
    const closed = this.client.call('close').finally(() => this.client.close())
    try {
      await withinTime(closed, CLOSE_LIMIT_MS, complaint)
    } catch (error) {
      // A thread that is only slow is left to finish: ending it would leave its stream running.
      this.client.worker.unref()
      if (error instanceof TimeLimitError && direction === 'output') throw error
    }
  }

  private async orClose<Value>(step: Promise<Value>): Promise<Value> {
    try {
      return await withinTime(step, OPEN_LIMIT_MS, `${this.request.address} does not answer`)
    } catch (error) {
      await this.close().catch(() => undefined)
      throw error
    }
  }

  private receive(event: DeviceEvent): void {
    if (event.type === 'lost') return this.lose(event.why)
    this.signsOfLife++
    this.latencySeconds = event.latencySeconds + (this.request.settings.extraLatencyMs ?? 0) / 1000
  }

  private lose(why: string): void {
    if (this.isClosed) return
    // The owner's own call of `close` gets the same outcome.
    this.close().catch(() => undefined)
    this.onLost(new Error(`Lost ${this.request.address}: ${why}`))
  }
}
