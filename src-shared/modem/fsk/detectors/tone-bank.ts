// Matched filters for tones of any frequency and length: y = Σ x[n]·exp(−j2πfn / rate) / length
// over one symbol, a filter in each of four SIMD lanes.
import { toneFiltersKernel as kernel } from '../../../dsp/kernels/generated/tone-filters'
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import { padded } from '../history'
import { levelOffsetsHz, type FskMode } from '../mode'
import { BASEBAND_RATE_HZ, LEVELS, type ToneTuning } from './detector'
import { TONE_VALUES } from './tone-filters'

/** The kernel takes four taps at a time. */
const TAP_MULTIPLE = 4

/** The taps of four filters, or of two that take two lanes each. From `negatedFrom` on, they change sign. */
function fillTemplates(
  templates: Float32Array,
  cyclesPerSample: number[],
  length: number,
  negatedFrom: number,
): void {
  templates.fill(0, length * TONE_VALUES)
  for (let lane = 0; lane < LEVELS; lane++) {
    const cycles = cyclesPerSample[Math.floor((lane * cyclesPerSample.length) / LEVELS)]
    const stepCos = Math.cos(2 * Math.PI * cycles)
    const stepSin = Math.sin(2 * Math.PI * cycles)
    for (let tap = 0, cos = 1, sin = 0; tap < length; tap++) {
      const weight = (tap < negatedFrom ? 1 : -1) / length
      templates[tap * TONE_VALUES + lane] = weight * cos
      templates[tap * TONE_VALUES + lane + LEVELS] = weight * sin
      const nextCos = cos * stepCos - sin * stepSin
      sin = cos * stepSin + sin * stepCos
      cos = nextCos
    }
  }
}

/** A filter for each level of a mode, for I/Q at 50 kS/s. Lanes without a level give 0. */
export class ToneBank {
  private readonly room = new ReusedBuffer()
  private templates: Float32Array = new Float32Array(0)
  private length = 0
  private levels = LEVELS
  private readonly padding = new ReusedBuffer()
  private readonly output = new ReusedBuffer()

  /** `halves` gives a symbol's first half less its second, in which a tone that is in tune cancels. */
  constructor(private readonly window: 'whole' | 'halves' = 'whole') {}

  /** The filters have an even length, which may differ from a symbol's by a sample. */
  tune(mode: FskMode, { carrierHz, deviation }: ToneTuning): this {
    const length = (this.length = 2 * Math.round(BASEBAND_RATE_HZ / mode.symbolRateHz / 2))
    this.levels = mode.levels
    const cycles = levelOffsetsHz(mode).map(
      (hertz) => (carrierHz + hertz * deviation) / BASEBAND_RATE_HZ,
    )
    const taps = Math.ceil(length / TAP_MULTIPLE) * TAP_MULTIPLE
    this.templates = this.room.take(taps * TONE_VALUES)
    fillTemplates(this.templates, cycles, length, this.window === 'halves' ? length / 2 : length)
    return this
  }

  /** `starts` ascend. The result is laid out as that of `ToneFilters`, and valid until the next call. */
  correlate(iq: Float32Array, starts: Float64Array): Float32Array {
    const output = this.output.take(starts.length * TONE_VALUES)
    if (starts.length === 0) return output
    const taps = this.templates.length / TONE_VALUES
    const first = Math.floor(starts[0])
    const end = Math.ceil(starts[starts.length - 1]) + this.length + TAP_MULTIPLE
    kernel.begin()
    const samplesAt = kernel.put(padded(iq, 2 * first, 2 * end, this.padding))
    const startsAt = kernel.put(starts)
    const templatesAt = kernel.put(this.templates)
    const outputAt = kernel.reserve(output.byteLength)
    const correlate = this.levels === LEVELS ? kernel.run.correlateLong : kernel.run.correlateTwo
    correlate(samplesAt, first, startsAt, starts.length, templatesAt, taps, outputAt)
    kernel.take(outputAt, output)
    return output
  }
}
