// A fast-convolution filter bank (overlap-save). One large FFT of the input serves all channels:
// each takes the bins around its carrier, and a small inverse FFT gives it at a low rate.
import { Fft } from '../../dsp/fft'
import { ReusedBuffer } from '../../dsp/reused-buffer'

/** Narrow enough to lift a weak carrier out of the noise. It also makes room for the filter. */
const WIDEST_BIN_HZ = 75
const PASS_HZ = 15_000
const STOP_HZ = 18_000
/** An eighth of a block at either end is spoilt by the filter's wrapping around. */
const KEPT_SHARE = 3 / 4
/** At multiples of this many bins, the phase runs on unbroken from one block to the next. */
const BIN_MULTIPLE = 8
/** The mean square of a Hann window whose mean is 1. */
const HANN_POWER = 1.5
const HISTORY_SECONDS = 1.2
/** Bounds the history at high rates, to 64 MB. */
const MOST_HISTORY_BINS = 2 ** 23

/** Keeps the spectra of the latest input, from which a `ChannelTap` reads any channel. */
export class BandSplitter {
  readonly size: number
  readonly blockSeconds: number
  /** Each bin's power, summed over the blocks since its reader last cleared it. */
  readonly powers: Float32Array
  /** How many blocks are done. Block n stands for the time from n × `blockSeconds` on. */
  blockCount = 0
  private readonly fft: Fft
  private readonly input: Float32Array
  private readonly spectra: Float32Array[] = []
  private readonly historyBlocks: number
  private filled: number

  constructor(readonly rateHz: number) {
    this.size = 2 ** Math.ceil(Math.log2(rateHz / WIDEST_BIN_HZ))
    this.blockSeconds = (KEPT_SHARE * this.size) / rateHz
    this.historyBlocks = Math.ceil(
      Math.min(HISTORY_SECONDS / this.blockSeconds, MOST_HISTORY_BINS / this.size),
    )
    this.fft = new Fft(this.size)
    this.input = new Float32Array(2 * this.size)
    this.powers = new Float32Array(this.size)
    this.filled = (1 - KEPT_SHARE) * this.size
  }

  /** The rate of a tap: the lowest, by halving, that holds its filter. */
  get channelRateHz(): number {
    return this.rateHz / 2 ** Math.max(0, Math.floor(Math.log2(this.rateHz / (2 * STOP_HZ))))
  }

  get oldestBlock(): number {
    return Math.max(0, this.blockCount - this.historyBlocks)
  }

  /** The most values that `append` takes. That many complete a block. */
  get room(): number {
    return this.input.length - this.filled
  }

  /** Returns whether a block was completed. */
  append(iq: Float32Array): boolean {
    const { input } = this
    input.set(iq, this.filled)
    this.filled += iq.length
    if (this.room > 0) return false
    const slot = this.blockCount++ % this.historyBlocks
    const spectrum = (this.spectra[slot] ??= new Float32Array(input.length))
    this.fft.transform(input, this.powers, spectrum)
    input.copyWithin(0, KEPT_SHARE * input.length)
    this.filled = (1 - KEPT_SHARE) * input.length
    return true
  }

  /** Of the whole input, if `powers` holds so many blocks. */
  meanPower(blocks: number): number {
    const { powers, size } = this
    let total = 0
    for (let bin = 0; bin < size; bin++) total += powers[bin]
    return total / (blocks * HANN_POWER * size * size)
  }

  spectrumOf(block: number): Float32Array {
    return this.spectra[block % this.historyBlocks]
  }
}

/** One channel as I/Q around 0 Hz, from the oldest block that the splitter still has. */
export class ChannelTap {
  /** Within 300 Hz of what was asked for, which spares a mixer. */
  readonly offsetHz: number
  readonly startSeconds: number
  private readonly fft: Fft
  private readonly centreBin: number
  /** From the lowest bin up. */
  private readonly gains: Float32Array
  private readonly work: Float32Array
  private readonly output = new ReusedBuffer()
  private nextBlock: number

  constructor(
    private readonly splitter: BandSplitter,
    offsetHz: number,
  ) {
    const { rateHz, channelRateHz, size } = splitter
    const binHz = rateHz / size
    this.fft = new Fft(Math.round(channelRateHz / binHz))
    this.work = new Float32Array(2 * this.fft.size)
    this.centreBin = BIN_MULTIPLE * Math.round(offsetHz / binHz / BIN_MULTIPLE)
    this.offsetHz = this.centreBin * binHz
    this.gains = new Float32Array(this.fft.size).map((_, bin) => {
      const distanceHz = Math.abs(bin + 1 - this.fft.size / 2) * binHz
      return (channelRateHz < 2 * STOP_HZ ? 1 : raisedCosine(distanceHz)) / size
    })
    this.nextBlock = splitter.oldestBlock
    this.startSeconds = this.nextBlock * splitter.blockSeconds
  }

  /** All that has come since the last call. The result is valid until the next call. */
  read(): Float32Array {
    const { splitter, work } = this
    const keptLength = KEPT_SHARE * work.length
    const output = this.output.take((splitter.blockCount - this.nextBlock) * keptLength)
    for (let at = 0; at < output.length; at += keptLength) {
      const band = this.bandOf(splitter.spectrumOf(this.nextBlock++))
      this.fft.synthesise(band, this.gains, output.subarray(at, at + keptLength))
    }
    return output
  }

  /** A spectrum ends just below 0 Hz, so a band about that lies at both of its ends. */
  private bandOf(spectrum: Float32Array): Float32Array {
    const { work } = this
    const first = 2 * ((this.centreBin + 1 - this.fft.size / 2) & (this.splitter.size - 1))
    const lower = spectrum.subarray(first, first + work.length)
    if (lower.length === work.length) return lower
    work.set(lower)
    work.set(spectrum.subarray(0, work.length - lower.length), lower.length)
    return work
  }
}

function raisedCosine(distanceHz: number): number {
  const way = Math.min(1, Math.max(0, (distanceHz - PASS_HZ) / (STOP_HZ - PASS_HZ)))
  return Math.cos((Math.PI * way) / 2) ** 2
}
