// Non-coherent detection of FSK. With y the output of a level's matched filter, A the amplitude and
// N the noise power, the level's log-likelihood is log I₀(2A·|y| / N).
import { ReusedBuffer } from '../../../dsp/reused-buffer'
import type { FskMode } from '../mode'
import { LEVELS, type Detector, type SymbolTrack } from './detector'
import { ToneBank } from './tone-bank'
import { weighTones } from './tone-weights'

export class NoncoherentDetector implements Detector {
  private readonly bank = new ToneBank()
  private readonly buffer = new ReusedBuffer()
  private metrics: Float32Array = new Float32Array(0)

  constructor(readonly mode: FskMode) {}

  detect(iq: Float32Array, track: SymbolTrack): Float32Array {
    this.metrics = this.buffer.take(LEVELS * track.starts.length)
    const tones = this.bank.tune(this.mode, track).correlate(iq, track.starts)
    weighTones(tones, this.metrics, this.mode.levels)
    return this.metrics
  }

  /** One symbol says nothing of the next. */
  reconsider(): Float32Array {
    return this.metrics
  }
}
