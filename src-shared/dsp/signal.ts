/**
 * What a stream of samples is. Samples are always Float32Array with full scale at ±1;
 * I/Q is interleaved, I first. A frame is one instant: one value of audio, two of I/Q.
 */
export interface SignalFormat {
  kind: 'audio' | 'iq'
  rateHz: number
  /** The radio frequency at 0 Hz of I/Q, or the one that audio was received on, if known. */
  centerHz?: number
}

export function frameWidth(format: Pick<SignalFormat, 'kind'>): 1 | 2 {
  return format.kind === 'iq' ? 2 : 1
}

export function requirePositive(name: string, value: number): void {
  if (!(value > 0 && Number.isFinite(value))) {
    throw new RangeError(`${name} must be a positive number, not ${value}`)
  }
}
