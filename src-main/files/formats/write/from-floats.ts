import { valueBytes, type Encoding } from '../encoding'

export const WRITABLE_TYPES = ['u8', 's8', 's16', 'f32']

/** Turns floats into stored samples, rounded and limited to full scale. */
export class SampleEncoder {
  private room = new ArrayBuffer(0)

  constructor(private readonly encoding: Encoding) {}

  /** The result is valid until the next call. */
  encode(samples: Float32Array): Uint8Array {
    const { type, isComplex } = this.encoding
    const byteCount = samples.length * valueBytes(this.encoding)
    if (byteCount > this.room.byteLength) this.room = new ArrayBuffer(2 * byteCount)
    const { room } = this
    if (type === 'f32') new Float32Array(room).set(samples)
    else if (type === 's16') quantise(samples, new Int16Array(room), 32_768)
    else if (type === 's8') quantise(samples, new Int8Array(room), 128)
    else quantiseUnsigned(samples, new Uint8ClampedArray(room), isComplex ? 127.5 : 128)
    return new Uint8Array(room, 0, byteCount)
  }
}

function quantise(samples: Float32Array, output: Int16Array | Int8Array, scale: number): void {
  for (let at = 0; at < samples.length; at++) {
    output[at] = Math.max(-scale, Math.min(scale - 1, Math.floor(samples[at] * scale + 0.5)))
  }
}

function quantiseUnsigned(samples: Float32Array, output: Uint8ClampedArray, zero: number): void {
  for (let at = 0; at < samples.length; at++) output[at] = samples[at] * 128 + zero
}
