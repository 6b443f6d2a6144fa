import { messageOf } from '@shared/base/errors'
import { setImmediate as letMessagesIn } from 'node:timers/promises'
import type { DeviceEvent } from './threaded-device'

const REPORT_MS = 200

/** Moves samples between a ring and a native stream, one short blocking call at a time. */
export interface Pump {
  readonly latencySeconds: number
  /** Returns whether the hardware showed that it works. */
  step(): boolean | Promise<boolean>
  /** Runs a few times a second, and throws if the stream is no longer what was opened. */
  verify?(): void
}

/** Keeps a pump going on a device's thread. Returns the function that stops it. */
export function runPump(pump: Pump, emit: (event: DeviceEvent) => void): () => void {
  let isStopped = false
  const run = async () => {
    let reportedAtMs = -Infinity
    while (!isStopped) {
      const isAlive = await pump.step()
      if (isAlive && !isStopped && performance.now() - reportedAtMs > REPORT_MS) {
        reportedAtMs = performance.now()
        pump.verify?.()
        emit({ type: 'alive', latencySeconds: pump.latencySeconds })
      }
      await letMessagesIn()
    }
  }
  run().catch((error: unknown) => emit({ type: 'lost', why: messageOf(error) }))
  return () => void (isStopped = true)
}

/** Beyond full scale a driver's conversion wraps round, which splatters over the band. */
export const withinFullScale = (value: number) => Math.max(-1, Math.min(1, value)) || 0
