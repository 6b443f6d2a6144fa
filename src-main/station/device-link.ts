import { DEVICE_OFF } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'
import { messageOf } from '@shared/base/errors'
import type { Device } from '../hardware/devices/device'
import { SampleRing } from '../hardware/devices/sample-ring'

const RING_SECONDS = 4

export interface LinkPlan {
  address: string
  open(onLost: (cause: Error) => void): Promise<Device>
  /** Connects the engine to the ring. The device is started afterwards. */
  attach(device: Device, ring: SampleRing, cancelled: AbortSignal): Promise<void>
}

export interface LinkListeners {
  /** Undoes `attach`, or as much of it as was done. */
  detach(): Promise<void>
  /** The device is closed and the engine detached: nothing more moves through the ring. */
  onReleased?(): void
  onChange(): void
  /** A running device has stopped working, and the link has closed it. */
  onLost(cause: Error): void
}

interface Attempt {
  cancel: AbortController
  device?: Device
  ring?: SampleRing
}

/** The life of the input or of the output device. Closing never waits for a slow opening. */
export class DeviceLink {
  private attempt?: Attempt
  private known: Omit<LinkState, 'overruns' | 'underruns'> = {
    address: DEVICE_OFF,
    phase: 'closed',
  }
  /** Settles when no earlier device is open or on its way to being so. */
  private settled: Promise<unknown> = Promise.resolve()
  private closing = Promise.resolve()

  constructor(private readonly listeners: LinkListeners) {}

  get state(): LinkState {
    const { overruns = 0, underruns = 0 } = this.attempt?.ring ?? {}
    return { ...this.known, overruns, underruns }
  }

  get latencySeconds(): number {
    return this.attempt?.device?.latencySeconds ?? 0
  }

  /** Replaces whatever is open. Rejects if it fails; resolves if it runs or was superseded. */
  open(plan: LinkPlan): Promise<void> {
    void this.close()
    const attempt: Attempt = { cancel: new AbortController() }
    this.attempt = attempt
    this.update({ address: plan.address, phase: 'opening' })
    const opening = this.settled.then(() => this.run(plan, attempt))
    this.settled = opening.catch(() => undefined)
    return opening
  }

  /** `problem` leaves the link marked as failed. */
  close(problem?: string): Promise<void> {
    const { attempt } = this
    this.attempt = undefined
    attempt?.cancel.abort()
    this.update({ address: this.known.address, phase: problem ? 'failed' : 'closed', problem })
    const releasing = this.release(attempt?.device)
    this.closing = this.closing.then(() => releasing)
    this.settled = Promise.all([this.settled, this.closing])
    return this.closing
  }

  private async run(plan: LinkPlan, attempt: Attempt): Promise<void> {
    const { signal } = attempt.cancel
    if (signal.aborted) return
    try {
      const device = await plan.open((cause) => this.lose(attempt, cause))
      if (signal.aborted) return await device.close()
      attempt.device = device
      attempt.ring = SampleRing.holding(RING_SECONDS, device.format)
      await plan.attach(device, attempt.ring, signal)
      signal.throwIfAborted()
      await device.start(attempt.ring)
      signal.throwIfAborted()
      this.update({ address: plan.address, phase: 'running', format: device.format })
    } catch (error) {
      // It may have been closed half-way, and have gone on from there.
      if (signal.aborted) return await this.release(attempt.device)
      await this.close(messageOf(error))
      throw error
    }
  }

  private lose(attempt: Attempt, cause: Error): void {
    if (attempt !== this.attempt) return
    void this.close(cause.message)
    this.listeners.onLost(cause)
  }

  private async release(device: Device | undefined): Promise<void> {
    if (!device) return
    // Neither may hold up the other, and a device that fails to close is as good as lost.
    const [closed] = await Promise.allSettled([device.close(), this.listeners.detach()])
    this.listeners.onReleased?.()
    if (closed.status === 'rejected' && !this.attempt) {
      this.update({ ...this.known, phase: 'failed', problem: messageOf(closed.reason) })
    }
  }

  private update(known: DeviceLink['known']): void {
    this.known = known
    this.listeners.onChange()
  }
}
