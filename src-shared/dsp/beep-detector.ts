import { Fft } from './fft'
import { requirePositive } from './signal'

export interface Beep {
  /** The start, in seconds from the start of the input. */
  time: number
  frequencyHz: number
}

export interface BeepDetectorOptions {
  rateHz: number
  /** The default band lies above the paging tones, which a monitor may be playing. */
  lowHz?: number
  highHz?: number
  onBeep(beep: Beep): void
}

const FRAME_SECONDS = 0.02
const SHORTEST_BEEP_SECONDS = 0.07
/** Beeps closer together than this are one alert. */
const ALERT_GAP_SECONDS = 1.5
const LEARNING_SECONDS = 0.25
/** The background rises slowly, so that a beep stands out, and forgets a beep soon. */
const RISE_SECONDS = 5
const FALL_SECONDS = 0.4
const LEAST_RISE = 10
const BACKGROUND_MARGIN = 3
/** Of all that is new above the rumble, the share that must be in one line. Speech has many. */
const LEAST_PURITY = 0.7
const RUMBLE_HZ = 200
const LINE_HALF_WIDTH = 2
const QUIETEST_AMPLITUDE = 1e-4

/** Hears a pager's alert in microphone audio: a new, steady line in the spectrum. */
export class BeepDetector {
  private readonly fft: Fft
  private readonly window: Float32Array
  private readonly frame: Float32Array
  private readonly spectrum: Float32Array
  private readonly background: Float64Array
  private readonly excess: Float64Array
  private readonly firstBin: number
  private readonly lowHz: number
  private readonly hopSeconds: number
  private filled = 0
  private frames = 0
  private line?: { bin: number; startSeconds: number }
  private lastBeepSeconds = -Infinity

  constructor(private readonly options: BeepDetectorOptions) {
    const { rateHz, lowHz = 1300, highHz = 5000 } = options
    requirePositive('The sample rate', rateHz)
    requirePositive('The lowest frequency', lowHz)
    const topHz = Math.min(highHz, rateHz / 2)
    requirePositive('The width of the band below half the sample rate', topHz - lowHz)
    this.lowHz = lowHz
    const size = 2 ** Math.round(Math.log2(rateHz * FRAME_SECONDS))
    this.fft = new Fft(size)
    this.frame = new Float32Array(size)
    this.window = this.frame.map((_, n) => (4 / size) * Math.sin((Math.PI * n) / size) ** 2)
    this.spectrum = new Float32Array(2 * size)
    this.firstBin = Math.floor((Math.min(RUMBLE_HZ, lowHz) * size) / rateHz)
    this.background = new Float64Array(Math.floor((topHz * size) / rateHz) - this.firstBin + 1)
    this.excess = this.background.slice()
    this.hopSeconds = size / 2 / rateHz
  }

  process(samples: Float32Array): void {
    const { frame } = this
    for (const sample of samples) {
      frame[this.filled++] = Number.isFinite(sample) ? Math.max(-1, Math.min(1, sample)) : 0
      if (this.filled < frame.length) continue
      this.follow(this.findLine(), this.frames++ * this.hopSeconds)
      this.filled = frame.length / 2
      frame.copyWithin(0, this.filled)
    }
  }

  /** The bin of the one line that stands out from the background in this frame. */
  private findLine(): number | undefined {
    const { spectrum, background, excess, hopSeconds } = this
    for (let n = 0; n < this.frame.length; n++) {
      spectrum[2 * n] = this.frame[n] * this.window[n]
      spectrum[2 * n + 1] = 0
    }
    this.fft.transform(spectrum)

    const isLearning = this.frames * hopSeconds < LEARNING_SECONDS
    let peak = 0
    let total = 0
    for (let bin = 0; bin < excess.length; bin++) {
      const at = 2 * (this.firstBin + bin)
      const power = spectrum[at] ** 2 + spectrum[at + 1] ** 2
      excess[bin] = Math.max(0, power - BACKGROUND_MARGIN * background[bin])
      total += excess[bin]
      if (excess[bin] > excess[peak]) peak = bin
      const pace = hopSeconds / (power > background[bin] ? RISE_SECONDS : FALL_SECONDS)
      background[bin] += (power - background[bin]) * (isLearning ? 1 / (this.frames + 1) : pace)
    }

    let inLine = 0
    for (let bin = peak - LINE_HALF_WIDTH; bin <= peak + LINE_HALF_WIDTH; bin++) {
      inLine += excess[bin] ?? 0
    }
    const isLoud = excess[peak] > Math.max(LEAST_RISE * background[peak], QUIETEST_AMPLITUDE ** 2)
    const isBeep = isLoud && inLine >= LEAST_PURITY * total && this.hertzOf(peak) >= this.lowHz
    return isBeep && !isLearning ? peak : undefined
  }

  private hertzOf(bin: number): number {
    return ((this.firstBin + bin) * this.options.rateHz) / this.frame.length
  }

  private follow(bin: number | undefined, seconds: number): void {
    if (bin === undefined) this.line = undefined
    else if (!this.line || Math.abs(bin - this.line.bin) > 1) {
      this.line = { bin, startSeconds: seconds }
    } else if (seconds - this.line.startSeconds >= SHORTEST_BEEP_SECONDS - this.hopSeconds) {
      const isNewAlert = seconds - this.lastBeepSeconds > ALERT_GAP_SECONDS
      this.lastBeepSeconds = seconds
      const frequencyHz = this.hertzOf(bin)
      if (isNewAlert) this.options.onBeep({ time: this.line.startSeconds, frequencyHz })
    }
  }
}
