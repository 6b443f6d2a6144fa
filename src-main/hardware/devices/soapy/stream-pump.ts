import type { DeviceSettings } from '@shared/api/devices'
import type { Pump } from '../pump'
import type { SampleRing } from '../sample-ring'
import { setGains, type Sdr } from './gains'
import { check, STATUS, type Stream } from './library'

const BLOCK_SECONDS = 0.01
const SHORTEST_CALL_LIMIT_SECONDS = 0.1
const CALL_LIMIT_BUFFERS = 2

export interface OpenStream extends Sdr {
  stream: Stream
  rateHz: number
  settings: DeviceSettings
}

/** What both directions of a SoapySDR stream share. */
export abstract class StreamPump implements Pump {
  abstract readonly latencySeconds: number
  protected readonly block: Float32Array
  protected readonly flags = new Int32Array(1)
  protected readonly timeNs = new BigInt64Array(1)
  /** The length of one of the driver's buffers. */
  protected readonly bufferFrames: number
  protected readonly bufferSeconds: number
  protected readonly callLimitUs: number
  protected isActive = false
  protected movedFrames = 0

  constructor(
    protected readonly sdr: OpenStream,
    protected readonly ring: SampleRing,
  ) {
    this.block = new Float32Array(2 * Math.ceil(sdr.rateHz * BLOCK_SECONDS))
    this.bufferFrames = Math.max(1, sdr.soapy.bufferFrames(...sdr.stream))
    this.bufferSeconds = this.bufferFrames / sdr.rateHz
    const seconds = Math.max(SHORTEST_CALL_LIMIT_SECONDS, CALL_LIMIT_BUFFERS * this.bufferSeconds)
    this.callLimitUs = Math.round(1e6 * seconds)
  }

  abstract step(): boolean | Promise<boolean>

  /** Opening the other direction can change a clock that both share. */
  verify(): void {
    const rateHz = this.sdr.soapy.rate(...this.sdr.port)
    if (Math.abs(rateHz - this.sdr.rateHz) < 1) return
    throw new Error(`its rate has changed to ${rateHz}; give both directions the same rate`)
  }

  stop(): void {
    if (this.isActive) this.sdr.soapy.deactivate(...this.sdr.stream, 0, 0)
    this.isActive = false
  }

  protected get framesLeftInBuffer(): number {
    return this.bufferFrames - (this.movedFrames % this.bufferFrames)
  }

  /** SoapyHackRF 0.3.3 forgets the part that it has moved if it times out on the next buffer. */
  protected framesForCall(samples: Float32Array): number {
    const frames = samples.length / 2
    return this.sdr.model.hasWholeBuffers ? Math.min(frames, this.framesLeftInBuffer) : frames
  }

  protected activate(): void {
    const { soapy, stream } = this.sdr
    check(soapy, soapy.activate(...stream, 0, 0, 0), 'start its stream')
    this.isActive = true
    // SoapyHackRF 0.3.3 takes a stage gain for its amplifier only while the stream runs.
    if (this.sdr.model.gain) this.applyGains()
  }

  protected abstract applyGains(): void

  protected failure(status: number): Error {
    return new Error(this.sdr.soapy.lastError() || `stream error ${status}`)
  }
}

export class ReceivePump extends StreamPump {
  readonly latencySeconds = Math.max(BLOCK_SECONDS, this.bufferSeconds)

  step(): boolean {
    const { block, flags, timeNs, callLimitUs } = this
    const { soapy, stream } = this.sdr
    if (!this.isActive) this.activate()
    flags[0] = 0
    const buffers = [soapy.addressOf(block)]
    const wanted = this.framesForCall(block)
    const frames = soapy.read(...stream, buffers, wanted, flags, timeNs, callLimitUs)
    if (frames >= 0) {
      this.movedFrames += frames
      this.ring.write(block.subarray(0, 2 * frames))
    } else if (frames === STATUS.overflow || frames === STATUS.corruption) this.ring.countOverrun()
    else if (frames !== STATUS.timeOut) throw this.failure(frames)
    return frames > 0
  }

  protected applyGains(): void {
    setGains(this.sdr, 'input', this.sdr.settings)
  }
}
