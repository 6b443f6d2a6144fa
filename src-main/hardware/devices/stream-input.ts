import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { setImmediate } from 'node:timers/promises'
import { STALL_MS } from '../../files/formats/read/pipe-bytes'
import type { Device, DeviceRequest } from './device'
import { Pacer } from './pacer'
import type { SampleRing } from './sample-ring'

/** Another program's crystal may run fast, and its samples must not pile up. */
const HEADROOM = 1.01

export interface SampleStream {
  format: SignalFormat
  /** Waits for samples, and gives what has come. None means the end. Valid until the next call. */
  read(startFrame: number, frameCount: number): Promise<Float32Array>
  close(): Promise<void>
}

/**
 * Samples from another program, no faster than real time. While they stall, as behind a squelch,
 * and after their end, silence is heard, so that the receiver reports its last page.
 */
export function streamInput({ onLost }: DeviceRequest, stream: SampleStream): Device {
  const { format } = stream
  const width = frameWidth(format)
  const silence = new ReusedBuffer()
  let position = 0
  let isReading = false
  let heardMs = performance.now()
  let arrived: Float32Array | undefined
  let pacer: Pacer | undefined
  let closing: Promise<void> | undefined

  function fail(error: Error): void {
    if (!closing) onLost(error)
  }

  function readAhead(frames: number): void {
    isReading = true
    stream.read(position, frames).then((samples) => {
      if (samples.length === 0) return
      position += samples.length / width
      arrived = samples
      isReading = false
    }, fail)
  }

  async function move(ring: SampleRing, due: number): Promise<number> {
    let moved = 0
    while (moved < due && ring.room >= width) {
      const frames = Math.min(due - moved, Math.floor(ring.room / width))
      if (!arrived?.length && !isReading) readAhead(frames)
      if (isReading) await setImmediate()
      if (isReading || !arrived) break
      const part = arrived.subarray(0, frames * width)
      ring.write(part)
      arrived = arrived.subarray(part.length)
      moved += part.length / width
      heardMs = performance.now()
    }
    if (!isReading || performance.now() - heardMs < STALL_MS) return moved
    ring.write(silence.take(width * Math.round((due - moved) / HEADROOM)))
    return due
  }

  return {
    format,
    latencySeconds: 0,
    async start(ring) {
      if (closing) return
      heardMs = performance.now()
      pacer = new Pacer({
        rateHz: HEADROOM * format.rateHz,
        move: (due) => move(ring, due),
        onError: fail,
      })
      pacer.start()
    },
    close: () => (closing ??= Promise.all([pacer?.stop(), stream.close()]).then(() => {})),
  }
}
