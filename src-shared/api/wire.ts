// What passes between window and station, as the same bytes over Electron's IPC and a WebSocket.
import { decode, Encoder, ExtensionCodec } from '@msgpack/msgpack'
import * as z from 'zod'

const name = z.string().max(64)

export const windowMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), id: z.int(), name, parameters: z.unknown().optional() }),
  /**
   * Asks for a topic, and after each update for the next one: that is the flow control.
   * `depth` updates, or else one, may be unanswered at a time.
   */
  z.object({ type: z.literal('watch'), topic: name, depth: z.int().min(1).max(4).optional() }),
  z.object({ type: z.literal('unwatch'), topic: name }),
])

export type WindowMessage = z.infer<typeof windowMessageSchema>

export type StationMessage =
  | { type: 'result'; id: number; value?: unknown }
  | { type: 'failure'; id: number; message: string }
  | { type: 'update'; topic: string; value: unknown }

const TYPED_ARRAYS = [
  Float32Array,
  Float64Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Uint16Array,
  Uint32Array,
]

const extensionCodec = new ExtensionCodec()
TYPED_ARRAYS.forEach((TypedArray, type) => {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof TypedArray
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // The copy aligns the values.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  })
})

/** Kept, so that its buffer need not grow anew for each plot frame. */
const encoder = new Encoder({ extensionCodec, ignoreUndefined: true })

export function pack(message: WindowMessage | StationMessage): Uint8Array<ArrayBuffer> {
  return encoder.encode(message)
}

export function unpack(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec })
}
