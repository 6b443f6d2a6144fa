// Move samples between a ring and a SoapySDR stream, one blocking call at a time.
import { setTimeout as sleep } from 'node:timers/promises'
import type { SampleRing } from '../sample-ring'
import { check, END_BURST, STATUS, type Soapy, type Stream } from './library'

const BLOCK_SECONDS = 0.01
const CALL_LIMIT_US = 100_000
const IDLE_MS = 2
/** An output that gets nothing for this long is switched off until samples come again. */
const STARVED_MS = 50
const CLOSING_FRAMES = 64
const CLOSING_TRIES = 8
/** By then the driver's buffers have filled, and its clock has not yet drifted. */
const LATENCY_WINDOW_SECONDS = { from: 0.5, to: 1.5 }

export abstract class Pump {
  latencySeconds = BLOCK_SECONDS
  protected readonly block: Float32Array
  protected readonly flags = new Int32Array(1)
  protected readonly timeNs = new BigInt64Array(1)
  protected isActive = false

  constructor(
    protected readonly soapy: Soapy,
    protected readonly stream: Stream,
    protected readonly ring: SampleRing,
    protected readonly rateHz: number,
  ) {
    this.block = new Float32Array(2 * Math.ceil(rateHz * BLOCK_SECONDS))
  }

  /** Returns whether the hardware showed that it works. */
  abstract step(): boolean | Promise<boolean>

  stop(): void {
    if (this.isActive) this.soapy.deactivate(...this.stream, 0, 0)
    this.isActive = false
  }

  protected activate(): void {
    check(this.soapy, this.soapy.activate(...this.stream, 0, 0, 0), 'start its stream')
    this.isActive = true
  }

  protected failure(status: number): Error {
    return new Error(this.soapy.lastError() || `stream error ${status}`)
  }
}

export class ReceivePump extends Pump {
  step(): boolean {
    const { soapy, block, flags, timeNs } = this
    if (!this.isActive) this.activate()
    flags[0] = 0
    const buffers = [soapy.addressOf(block)]
    const frames = soapy.read(
      ...this.stream,
      buffers,
      block.length / 2,
      flags,
      timeNs,
      CALL_LIMIT_US,
    )
    if (frames >= 0) this.ring.write(block.subarray(0, 2 * frames))
    else if (frames === STATUS.overflow || frames === STATUS.corruption) this.ring.countOverrun()
    else if (frames !== STATUS.timeOut) throw this.failure(frames)
    return frames > 0
  }
}

export class TransmitPump extends Pump {
  private unsent = this.block.subarray(0, 0)
  private fedAtMs = 0
  private hasStatus = true
  private burst = { startMs: 0, frames: 0, leadSum: 0, leadCount: 0 }

  async step(): Promise<boolean> {
    if (this.unsent.length === 0) this.unsent = this.takeBlock()
    if (this.unsent.length === 0) return this.idle()
    if (!this.isActive) {
      this.activate()
      this.burst = { startMs: performance.now(), frames: 0, leadSum: 0, leadCount: 0 }
    }
    const frames = this.write(this.unsent, 0)
    this.fedAtMs = performance.now()
    if (frames === STATUS.underflow) this.ring.countUnderrun()
    else if (frames < 0 && frames !== STATUS.timeOut) throw this.failure(frames)
    if (frames <= 0) return false
    this.unsent = this.unsent.subarray(2 * frames)
    this.measureLatency(frames)
    this.countReportedUnderrun()
    return true
  }

  /** Ends on zeros, because some hardware holds its last sample as a carrier. */
  override stop(): void {
    let zeros = this.block.subarray(0, 2 * CLOSING_FRAMES).fill(0)
    for (let tries = 0; this.isActive && zeros.length > 0 && tries < CLOSING_TRIES; tries++) {
      zeros = zeros.subarray(2 * Math.max(0, this.write(zeros, END_BURST)))
    }
    super.stop()
  }

  private takeBlock(): Float32Array {
    const samples = this.ring.read(this.block)
    // Beyond full scale a driver's conversion wraps round, which splatters over the band.
    for (let index = 0; index < samples.length; index++) {
      samples[index] = Math.max(-1, Math.min(1, samples[index])) || 0
    }
    return samples
  }

  private async idle(): Promise<boolean> {
    if (this.isActive && performance.now() - this.fedAtMs > STARVED_MS) {
      this.ring.countUnderrun()
      this.stop()
    }
    await sleep(IDLE_MS)
    return true
  }

  private write(samples: Float32Array, flags: number): number {
    this.flags[0] = flags
    const buffers = [this.soapy.addressOf(samples)]
    const frames = samples.length / 2
    return this.soapy.write(...this.stream, buffers, frames, this.flags, 0, CALL_LIMIT_US)
  }

  /** What the driver has taken beyond real time is what lies in its buffers. */
  private measureLatency(frames: number): void {
    const { burst } = this
    const seconds = (this.fedAtMs - burst.startMs) / 1000
    burst.frames += frames
    if (seconds < LATENCY_WINDOW_SECONDS.from || seconds > LATENCY_WINDOW_SECONDS.to) return
    burst.leadSum += burst.frames / this.rateHz - seconds
    this.latencySeconds = Math.max(0, burst.leadSum / ++burst.leadCount) + BLOCK_SECONDS / 2
  }

  private countReportedUnderrun(): void {
    if (!this.hasStatus) return
    const status = this.soapy.readStatus(...this.stream, [0], this.flags, this.timeNs, 0)
    if (status === STATUS.underflow) this.ring.countUnderrun()
    this.hasStatus = status !== STATUS.unsupported
  }
}
