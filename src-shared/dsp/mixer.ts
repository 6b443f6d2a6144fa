import { mixKernel } from './kernels/generated/mix'
import { ReusedBuffer } from './reused-buffer'
import { requirePositive } from './signal'

/** Moves I/Q up in frequency, or down for a negative shift. */
export class Mixer {
  private readonly phasor = new Float64Array(2)
  private readonly output = new ReusedBuffer()

  /** `shiftHz` may be changed between blocks; the phase stays continuous. */
  constructor(
    private readonly rateHz: number,
    public shiftHz: number,
  ) {
    requirePositive('The sample rate', rateHz)
    this.reset()
  }

  reset(): void {
    this.phasor.set([1, 0])
  }

  /** The result is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const stepRad = (2 * Math.PI * this.shiftHz) / this.rateHz
    const output = this.output.take(input.length)
    mixKernel.begin()
    const samplesAt = mixKernel.put(input)
    const phasorAt = mixKernel.put(this.phasor)
    mixKernel.run.mix(samplesAt, input.length / 2, phasorAt, Math.cos(stepRad), Math.sin(stepRad))
    mixKernel.take(phasorAt, this.phasor)
    mixKernel.take(samplesAt, output)
    return output
  }
}
