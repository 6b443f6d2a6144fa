import { Fft } from '../../../dsp/fft'
import { Mixer } from '../../../dsp/mixer'
import { SampleHistory } from '../../../dsp/sample-history'

export const AM_RATE_HZ = 9600
export const AM_PASS_HZ = 4000

const FFT_SIZE = 4096
const BIN_HZ = AM_RATE_HZ / FFT_SIZE
const HOP_FRAMES = 1024
const MARGIN_FRAMES = (FFT_SIZE - HOP_FRAMES) / 2
/** The carrier's phase is averaged over this many frames to either side: 100 ms in all. */
const REFERENCE_FRAMES = 480
const SEARCH_BINS = Math.round(3000 / BIN_HZ)
const SPIKE_BINS = 3
/** Over the noise, for a line to be taken as a carrier beside a stronger DC spike. */
const LEAST_LINE_RATIO = 25
const MOST_STEP_HZ = 30
const NOISE_BIN_STEP = 16
/** Of noise power. The geometric mean takes little notice of a few strong lines. */
const MEAN_OVER_GEOMETRIC_MEAN = 1.78
const HANN = Float32Array.from(
  { length: FFT_SIZE },
  (_, n) => Math.sin((Math.PI * n) / FFT_SIZE) ** 2,
)

const fft = new Fft(FFT_SIZE)
const spectrum = new Float32Array(2 * FFT_SIZE)
const powerAt = (bin: number) => {
  const at = 2 * ((bin + 2 * FFT_SIZE) % FFT_SIZE)
  return spectrum[at] ** 2 + spectrum[at + 1] ** 2
}

/**
 * Synchronous AM detection, which unlike an envelope detector loses nothing on weak signals.
 * Each short stretch finds its carrier anew, so there is no loop that has to lock.
 */
export class AmDemodulator {
  readonly rateHz = AM_RATE_HZ
  /** Where the carrier last was. */
  carrierHz = 0
  private readonly history = new SampleHistory(4 * FFT_SIZE)
  private readonly audio = new Float32Array(HOP_FRAMES)
  private doneFrames = 0

  /** `spikeHz` is where the input's own 0 Hz lies, at which an SDR has a false carrier. */
  constructor(
    private readonly spikeHz: number,
    private readonly onAudio: (audio: Float32Array) => void,
  ) {}

  process(samples: Float32Array): void {
    for (let at = 0; at < samples.length; at += 2 * HOP_FRAMES) {
      this.history.append(samples.subarray(at, at + 2 * HOP_FRAMES))
      while (this.history.end / 2 >= this.doneFrames + HOP_FRAMES + MARGIN_FRAMES) this.hop()
    }
  }

  finish(): void {
    while (this.history.end / 2 > this.doneFrames) this.hop()
  }

  private hop(): void {
    const stretch = this.history.read(2 * (this.doneFrames - MARGIN_FRAMES), 2 * FFT_SIZE)
    for (let n = 0; n < stretch.length; n++) spectrum[n] = stretch[n] * HANN[n >> 1]
    fft.transform(spectrum)
    const previousHz = this.carrierHz
    this.carrierHz = this.findCarrierBin() * BIN_HZ
    const spikeDistanceHz = Math.abs(this.carrierHz - this.spikeHz)
    let atHz = 0
    if (Math.abs(this.spikeHz) < AM_PASS_HZ && spikeDistanceHz > SPIKE_BINS * BIN_HZ) {
      atHz = this.spikeHz
      shift(stretch, -atHz)
      removeMean(stretch)
    }
    shift(stretch, atHz - this.carrierHz)
    this.detect(stretch)
    // A line that hops about is a sideband of FM, whose beats would pass for other tones.
    const isSteady = this.doneFrames === 0 || Math.abs(this.carrierHz - previousHz) < MOST_STEP_HZ
    if (!isSteady) this.audio.fill(0)
    const heldFrames = this.history.end / 2 - this.doneFrames
    this.doneFrames += HOP_FRAMES
    this.onAudio(this.audio.subarray(0, heldFrames))
  }

  private findCarrierBin(): number {
    const spikeBin = Math.round(this.spikeHz / BIN_HZ)
    let strongest = 0
    let beside = spikeBin > 0 ? -SEARCH_BINS : SEARCH_BINS
    let logSum = 0
    for (let bin = -SEARCH_BINS; bin <= SEARCH_BINS; bin++) {
      const power = powerAt(bin)
      if (power > powerAt(strongest)) strongest = bin
      if (Math.abs(bin - spikeBin) > SPIKE_BINS && power > powerAt(beside)) beside = bin
      if (bin % NOISE_BIN_STEP === 0) logSum += NOISE_BIN_STEP * Math.log(power)
    }
    if (strongest === beside) return strongest
    // A carrier at 0 Hz has sidebands in pairs. A lone line is a carrier beside a spike.
    const mirror = 2 * strongest - beside
    const mirrorPower = Math.max(powerAt(mirror - 1), powerAt(mirror), powerAt(mirror + 1))
    const noise = MEAN_OVER_GEOMETRIC_MEAN * Math.exp(logSum / (2 * SEARCH_BINS))
    const isLone = powerAt(beside) > Math.max(LEAST_LINE_RATIO * noise, 5 * mirrorPower)
    return isLone ? beside : strongest
  }

  /** Projects each sample on the carrier, which the average around it leaves. */
  private detect(stretch: Float32Array): void {
    let carrierI = 0
    let carrierQ = 0
    for (let n = MARGIN_FRAMES - REFERENCE_FRAMES; n < MARGIN_FRAMES + REFERENCE_FRAMES; n++) {
      carrierI += stretch[2 * n]
      carrierQ += stretch[2 * n + 1]
    }
    const reach = 2 * REFERENCE_FRAMES
    for (let n = 0, at = 2 * MARGIN_FRAMES; n < HOP_FRAMES; n++, at += 2) {
      const size = Math.sqrt(carrierI * carrierI + carrierQ * carrierQ)
      this.audio[n] = size > 0 ? (stretch[at] * carrierI + stretch[at + 1] * carrierQ) / size : 0
      carrierI += stretch[at + reach] - stretch[at - reach]
      carrierQ += stretch[at + reach + 1] - stretch[at - reach + 1]
    }
  }
}

const mixer = new Mixer(AM_RATE_HZ, 0)

function shift(samples: Float32Array, shiftHz: number): void {
  if (shiftHz === 0) return
  mixer.reset()
  mixer.shiftHz = shiftHz
  samples.set(mixer.process(samples))
}

function removeMean(samples: Float32Array): void {
  const means = [0, 0]
  for (let n = 0; n < samples.length; n++)
    means[n & 1] += (2 * HANN[n >> 1] * samples[n]) / FFT_SIZE
  for (let n = 0; n < samples.length; n++) samples[n] -= means[n & 1]
}
