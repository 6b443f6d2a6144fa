import { Decimator } from './decimator'
import { channeliseKernel } from './kernels/generated/channelise'
import { designLowPass } from './low-pass-design'
import { Mixer } from './mixer'
import { Resampler } from './resampler'
import { ReusedBuffer } from './reused-buffer'
import { requirePositive } from './signal'

export interface ChanneliserOptions {
  inputRateHz: number
  /** From the centre of the input, in any order. They lie multiples of 25 kHz apart. */
  offsetsHz: readonly number[]
}

const SPACING_HZ = 25_000
export const CHANNEL_RATE_HZ = 2 * SPACING_HZ
/** A neighbour's signal begins at the stop band. */
const CHANNEL_FILTER = { passHz: 9000, stopHz: 16_000, attenuationDb: 70 }
const RASTER_TOLERANCE_HZ = 0.01
const FEWEST_BINS = 4
/** The bank is this much wider than its channels, which keeps the filter before it short. */
const SPARE_WIDTH = 1.3
/** Channels that lie about the centre anyway are mixed after resampling, where it costs less. */
const NEARLY_CENTRED = 1.1
/** The input goes through in pieces that stay in the cache. */
const PIECE_VALUES = 2 * 16_384
const FRAME_BYTES = 8

/**
 * Splits wide I/Q of any rate into channels at 50 kS/s. It moves the middle channel to 0 Hz,
 * resamples to 25 kHz times a power of two, and runs a polyphase filter bank.
 * Output frame n stands for time n / 50 000 exactly, as with `Resampler`.
 */
export class Channeliser {
  /** How far the output trails the input until `finish`. */
  readonly lookAheadSeconds: number

  private readonly mixer: Mixer
  private readonly mixesFirst: boolean
  private readonly resampler: Resampler | Decimator
  private readonly bins: number
  private readonly tapCount: number
  private readonly taps: Float32Array
  private readonly twiddles: Float32Array
  private readonly rows: Int32Array
  private readonly history: Float32Array
  private historyFrames = 0
  private parity = 0
  private readonly outputs: ReusedBuffer[]

  constructor(private readonly options: ChanneliserOptions) {
    const { inputRateHz, offsetsHz } = options
    requirePositive('The input rate', inputRateHz)
    const { middleHz, steps } = placeOnRaster(options)
    const centredReachHz = SPACING_HZ * Math.max(...steps.map(Math.abs))
    const ownReachHz = Math.max(...offsetsHz.map(Math.abs))
    this.mixesFirst = ownReachHz > NEARLY_CENTRED * centredReachHz
    const reachHz = this.mixesFirst ? centredReachHz : ownReachHz
    const { passHz, stopHz, attenuationDb } = CHANNEL_FILTER
    const neededBins = (SPARE_WIDTH * (2 * reachHz + passHz + stopHz)) / SPACING_HZ
    const bins = Math.max(FEWEST_BINS, 2 ** Math.ceil(Math.log2(neededBins)))
    const bankRateHz = bins * SPACING_HZ
    // Whole steps from the centre are only a matter of taking other bins.
    const middleStep = this.mixesFirst ? 0 : Math.round(middleHz / SPACING_HZ)
    const shiftHz = middleStep * SPACING_HZ - middleHz
    this.mixer = new Mixer(this.mixesFirst ? inputRateHz : bankRateHz, shiftHz)
    const filter = {
      inputRateHz,
      outputRateHz: bankRateHz,
      passHz: reachHz + passHz,
      // Only what would fold into a channel has to go.
      stopHz: bankRateHz - reachHz - stopHz,
      attenuationDb,
    }
    this.resampler =
      inputRateHz % bankRateHz === 0
        ? new Decimator(filter)
        : new Resampler({ kind: 'iq', ...filter })

    const response = designLowPass(CHANNEL_FILTER)
    const tapCount = bins * Math.ceil(response.durationSeconds * SPACING_HZ)
    this.bins = bins
    this.tapCount = tapCount
    this.taps = Float32Array.from({ length: 2 * tapCount }, (_, index) => {
      return response.at(((index >> 1) - tapCount / 2) / bankRateHz) / bankRateHz
    })
    this.twiddles = Float32Array.from({ length: bins }, (_, index) => {
      const angle = (-2 * Math.PI * (index >> 1)) / bins
      return index % 2 === 0 ? Math.cos(angle) : Math.sin(angle)
    })
    this.rows = Int32Array.from(steps, (step) =>
      reverseBits((middleStep + step + bins) % bins, bins),
    )
    this.history = new Float32Array(2 * tapCount)
    this.outputs = offsetsHz.map(() => new ReusedBuffer())
    this.lookAheadSeconds = this.resampler.lookAheadSeconds + tapCount / 2 / bankRateHz
    this.reset()
  }

  reset(): void {
    this.mixer.reset()
    this.resampler.reset()
    this.history.fill(0)
    this.historyFrames = this.tapCount / 2
    this.parity = (this.tapCount / this.bins) % 2
  }

  /** One block of I/Q for each offset, all of one length, and valid until the next call. */
  process(input: Float32Array): Float32Array[] {
    const outputs = this.roomFor(input.length / 2 / this.options.inputRateHz)
    let length = 0
    for (let at = 0; at < input.length; at += PIECE_VALUES) {
      const piece = input.subarray(at, at + PIECE_VALUES)
      const centred = this.mixesFirst ? this.mixer.process(piece) : piece
      length = this.runBank(this.resampler.process(centred), outputs, length)
    }
    return outputs.map((output) => output.subarray(0, length))
  }

  /** The last outputs of a stream that has ended. */
  finish(): Float32Array[] {
    const outputs = this.roomFor(this.lookAheadSeconds)
    const beforeSilence = this.runBank(this.resampler.finish(), outputs, 0)
    const silence = new Float32Array(2 * (this.tapCount / 2 - 1))
    const length = this.runBank(silence, outputs, beforeSilence)
    return outputs.map((output) => output.subarray(0, length))
  }

  private roomFor(seconds: number): Float32Array[] {
    // Each stage may release one frame more than the time accounts for.
    const frames = Math.ceil(seconds * CHANNEL_RATE_HZ) + 2
    return this.outputs.map((output) => output.take(2 * frames))
  }

  /** Adds to `outputs` from `length` on, and returns their new length. */
  private runBank(resampled: Float32Array, outputs: Float32Array[], length: number): number {
    const isMixed = this.mixesFirst || this.mixer.shiftHz === 0
    const input = isMixed ? resampled : this.mixer.process(resampled)
    const { bins, tapCount } = this
    const step = bins / 2
    const inputFrames = this.historyFrames + input.length / 2
    const frames = Math.max(0, Math.floor((inputFrames - tapCount) / step) + 1)

    const kernel = channeliseKernel
    kernel.begin()
    const inputAt = kernel.reserve(inputFrames * FRAME_BYTES)
    kernel.putAt(inputAt, this.history.subarray(0, 2 * this.historyFrames))
    kernel.putAt(inputAt + this.historyFrames * FRAME_BYTES, input)
    const outputAt = kernel.reserve(outputs.length * frames * FRAME_BYTES)
    kernel.run.channelise(
      inputAt,
      frames,
      this.parity,
      kernel.put(this.taps),
      tapCount,
      bins,
      kernel.put(this.twiddles),
      kernel.put(this.rows),
      outputs.length,
      kernel.reserve(kernel.run.tileBytes(bins)),
      outputAt,
    )

    this.parity = (this.parity + frames) % 2
    this.historyFrames = inputFrames - frames * step
    const unused = this.history.subarray(0, 2 * this.historyFrames)
    kernel.take(inputAt + frames * step * FRAME_BYTES, unused)
    const end = length + 2 * frames
    outputs.forEach((output, channel) => {
      kernel.take(outputAt + channel * frames * FRAME_BYTES, output.subarray(length, end))
    })
    return end
  }
}

/** The place on the raster nearest the middle of the channels, and each one's steps from there. */
function placeOnRaster({ inputRateHz, offsetsHz }: ChanneliserOptions) {
  if (offsetsHz.length === 0) throw new RangeError('A channeliser needs at least one channel')
  const lowestHz = Math.min(...offsetsHz)
  const spanHz = Math.max(...offsetsHz) - lowestHz
  const middleHz = lowestHz + SPACING_HZ * Math.round(spanHz / SPACING_HZ / 2)
  const steps = offsetsHz.map((offsetHz) => {
    const step = Math.round((offsetHz - middleHz) / SPACING_HZ)
    if (!(Math.abs(offsetHz) <= inputRateHz / 2)) {
      throw new RangeError(`A channel at ${offsetHz} Hz lies outside I/Q at ${inputRateHz} S/s`)
    }
    if (Math.abs(offsetHz - middleHz - step * SPACING_HZ) > RASTER_TOLERANCE_HZ) {
      throw new RangeError(`Channels at ${lowestHz} and ${offsetHz} Hz are not on one raster`)
    }
    return step
  })
  return { middleHz, steps }
}

function reverseBits(value: number, size: number): number {
  let reversed = 0
  for (let bit = 1; bit < size; bit *= 2) reversed = 2 * reversed + Number((value & bit) !== 0)
  return reversed
}
