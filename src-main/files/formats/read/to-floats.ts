import { convertKernel as kernel } from '@shared/dsp/kernels/generated/convert'
import { valueBytes, type Encoding } from '../encoding'

/** The kernel works in whole vectors, past the end of its buffers. */
const SLACK_BYTES = 64

/** Fills `output` from stored samples, with full scale at ±1. */
export async function toFloats(stored: Uint8Array, encoding: Encoding, output: Float32Array) {
  const { type, isBigEndian } = encoding
  const bytes = isBigEndian ? reversedValues(stored, valueBytes(encoding)) : stored
  if (type === 'f32') {
    new Uint8Array(output.buffer, output.byteOffset, output.byteLength).set(bytes)
  } else if (type === 'f64') {
    output.set(new Float64Array(new Uint8Array(bytes).buffer))
  } else if (type === 'ulaw' || type === 'alaw') {
    const { alaw, mulaw } = await import('alawmulaw')
    const linear = (type === 'ulaw' ? mulaw : alaw).decode(bytes)
    fromIntegers(new Uint8Array(linear.buffer), { type: 's16' }, output)
  } else {
    fromIntegers(bytes, encoding, output)
  }
}

function fromIntegers(bytes: Uint8Array, encoding: Encoding, output: Float32Array): void {
  kernel.begin()
  const from = kernel.reserve(bytes.length + SLACK_BYTES)
  const to = kernel.reserve(output.byteLength + SLACK_BYTES)
  kernel.putAt(from, bytes)
  const width = valueBytes(encoding)
  const flip = encoding.type.startsWith('u') ? 1 << (8 * width - 1) : 0
  // An RTL-SDR has its zero between 127 and 128.
  const bias = encoding.type === 'u8' && encoding.isComplex ? 0.5 : 0
  if (width === 1) kernel.run.from8Bits(from, to, output.length, flip, bias)
  else if (width === 2) kernel.run.from16Bits(from, to, output.length, flip)
  else if (width === 3) kernel.run.from24Bits(from, to, output.length)
  else kernel.run.from32Bits(from, to, output.length, flip)
  kernel.take(to, output)
}

function reversedValues(stored: Uint8Array, width: number): Uint8Array {
  const bytes = new Uint8Array(stored.length)
  for (let at = 0; at < stored.length; at += width) {
    for (let place = 0; place < width; place++) bytes[at + place] = stored[at + width - 1 - place]
  }
  return bytes
}
