interface Memory {
  readonly buffer: ArrayBuffer
  grow(pages: number): void
}

// This layer has neither DOM nor Node types, so it declares the little that it uses.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object
  Instance: new (module: object) => { exports: unknown }
}

type NumberArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array

const PAGE_BYTES = 65_536
const VECTOR_BYTES = 16
/** The first page is left to the module's own constants, such as the tables behind Math.sin. */
const SCRATCH_START = PAGE_BYTES

/**
 * One WebAssembly module, instantiated once per thread. Its memory is only scratch: a block
 * keeps its state in ordinary arrays, and for each call does `begin`, `put`, `run`, `take`.
 * The copies cost little beside the arithmetic, and nothing ever needs to be freed.
 */
export class Kernel<Functions> {
  private exports?: Functions & { memory: Memory }
  private bytes = new Uint8Array(0)
  /** The same memory. Most arrays are floats, and need no view of their bytes then. */
  private floats = new Float32Array(0)
  private kept = SCRATCH_START
  private used = SCRATCH_START

  constructor(private readonly binary: Uint8Array) {}

  get run(): Functions & { memory: Memory } {
    this.exports ??= instantiate(this.binary) as Functions & { memory: Memory }
    return this.exports
  }

  /** Makes all earlier addresses invalid. */
  begin(): void {
    this.used = this.kept
  }

  /** As `begin` and `put`, but the values stay for good. Only for tables of which there are few. */
  keep(values: NumberArray): number {
    this.begin()
    const address = this.put(values)
    this.kept = this.used
    return address
  }

  /** Returns the address of uninitialised room, aligned for vectors. */
  reserve(byteCount: number): number {
    const address = this.used
    this.used += Math.ceil(byteCount / VECTOR_BYTES) * VECTOR_BYTES
    if (this.used > this.bytes.length) {
      const { memory } = this.run
      memory.grow(Math.max(0, Math.ceil((this.used - memory.buffer.byteLength) / PAGE_BYTES)))
      this.bytes = new Uint8Array(memory.buffer)
      this.floats = new Float32Array(memory.buffer)
    }
    return address
  }

  /** Copies values in and returns their address. */
  put(values: NumberArray): number {
    const address = this.reserve(values.byteLength)
    this.putAt(address, values)
    return address
  }

  putAt(address: number, values: NumberArray): void {
    if (values instanceof Float32Array) this.floats.set(values, address >>> 2)
    else this.bytes.set(bytesOf(values), address)
  }

  /** Fills `target` from the given address. */
  take(address: number, target: NumberArray): void {
    if (target instanceof Float32Array) {
      target.set(this.floats.subarray(address >>> 2, (address >>> 2) + target.length))
    } else bytesOf(target).set(this.bytes.subarray(address, address + target.byteLength))
  }
}

function instantiate(binary: Uint8Array): unknown {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    // The instance needs 128 kB, but is fenced in by 10 GB of addresses that are never used.
    const message =
      'WebAssembly cannot reserve its address space, which a limit such as "ulimit -v" prevents. ' +
      'Lift the limit, or set NODE_OPTIONS=--disable-wasm-trap-handler'
    throw new Error(message, { cause: error })
  }
}

function bytesOf(values: NumberArray): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
}
