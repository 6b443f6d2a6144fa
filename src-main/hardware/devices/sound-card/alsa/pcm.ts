import { constants } from 'node:os'
import type { Direction } from '../../device'
import { STREAMS, type Alsa, type Pointer } from './library'

const { EAGAIN, EBUSY, EINTR, EPIPE } = constants.errno
/** Linux's code for a stream that was suspended with the computer. */
const ESTRPIPE = 86
const NON_BLOCKING = 1
const INTERLEAVED = 3
const PERIOD_US = 20_000
const BUFFER_US = 200_000
const WAIT_MS = 50
/** ALSA's codes for the little-endian formats, best first. */
const FORMATS = [
  { code: 14, Samples: Float32Array, fullScale: 1 },
  { code: 10, Samples: Int32Array, fullScale: 2 ** 31 - 1 },
  { code: 2, Samples: Int16Array, fullScale: 2 ** 15 - 1 },
]

/** One direction of an open ALSA device, at the rate and in the format that it really has. */
export class Pcm {
  rateHz = 0
  channels = 0
  fullScale = 1
  bufferFrames = 0
  /** Room for a whole buffer, interleaved and in the card's own format. */
  samples: Float32Array | Int32Array | Int16Array = new Float32Array(0)
  /** Called when the card's buffer has run over or dry. */
  onGap?: () => void
  private readonly handle: Pointer

  constructor(
    private readonly alsa: Alsa,
    private readonly name: string,
    private readonly direction: Direction,
  ) {
    const handle = [0n]
    const status = alsa.open(handle, name, STREAMS[direction], NON_BLOCKING)
    if (status === -EBUSY) {
      throw new Error(
        `The sound ${direction} ${name} is in use. Close the program that has it, or choose the sound server (audio:pulse or audio:pipewire)`,
      )
    }
    this.check(status, 'be opened')
    this.handle = handle[0]
  }

  configure(wantedRateHz: number): void {
    const parameters = [0n]
    this.check(this.alsa.newParameters(parameters), 'be set up')
    try {
      this.negotiate([this.handle, parameters[0]], wantedRateHz)
    } finally {
      this.alsa.freeParameters(parameters[0])
    }
  }

  /** An output starts with its first samples. */
  start(): void {
    if (this.direction === 'input') this.check(this.alsa.start(this.handle), 'start')
  }

  /** Waits briefly, and returns how many frames can be moved. */
  waitForFrames(): number {
    this.recover(this.alsa.wait(this.handle, WAIT_MS))
    return Math.min(this.recover(this.alsa.room(this.handle)), this.bufferFrames)
  }

  /** Between the program and the socket. */
  get delayFrames(): number {
    const frames = [0]
    this.recover(this.alsa.delay(this.handle, frames))
    return Math.max(0, frames[0])
  }

  /** Returns how many frames were moved. */
  move(firstFrame: number, frames: number): number {
    const move = this.direction === 'input' ? this.alsa.read : this.alsa.write
    const part = this.samples.subarray(firstFrame * this.channels)
    return this.recover(move(this.handle, part, frames))
  }

  close(): void {
    this.alsa.drop(this.handle)
    this.alsa.close(this.handle)
  }

  private negotiate(both: [Pointer, Pointer], wantedRateHz: number): void {
    const { alsa } = this
    const [channels, rateHz, bufferUs] = [[2], [Math.round(wantedRateHz)], [BUFFER_US]]
    this.check(alsa.allParameters(...both), 'be set up')
    // ALSA's own converter is often linear interpolation. The engine works at any rate.
    alsa.allowResampling(...both, 0)
    this.check(alsa.setAccess(...both, INTERLEAVED), 'take interleaved samples')
    const format = FORMATS.find(({ code }) => alsa.setFormat(...both, code) >= 0)
    if (!format) throw new Error(`${this.name} takes no 16-bit or 32-bit samples; try its plughw`)
    this.check(alsa.setChannels(...both, channels), 'take one or two channels')
    this.check(alsa.setRateHz(...both, rateHz, null), 'take a sample rate')
    this.check(alsa.setBufferUs(...both, bufferUs, null), 'set up its buffer')
    this.check(alsa.setPeriodUs(...both, [PERIOD_US], null), 'set up its buffer')
    this.check(alsa.applyParameters(...both), 'be set up')
    this.rateHz = rateHz[0]
    this.channels = channels[0]
    this.fullScale = format.fullScale
    this.bufferFrames = Math.round((bufferUs[0] * this.rateHz) / 1e6)
    this.samples = new format.Samples(this.bufferFrames * this.channels)
  }

  /** Passes a count on. A gap counts as nothing moved, and anything worse is thrown. */
  private recover(status: number): number {
    if (status >= 0) return status
    if (status === -EAGAIN || status === -EINTR) return 0
    if (status !== -EPIPE && status !== -ESTRPIPE) throw new Error(this.alsa.describeError(status))
    this.onGap?.()
    this.check(this.alsa.prepare(this.handle), 'go on')
    this.start()
    return 0
  }

  private check(status: number, action: string): void {
    if (status >= 0) return
    const why = this.alsa.describeError(status)
    throw new Error(`The sound ${this.direction} ${this.name} cannot ${action}: ${why}`)
  }
}
