/** Repeatable random numbers: xoshiro128** by Blackman and Vigna. Not for secrets. */
export class SeededRandom {
  private readonly state = new Int32Array(4)
  private spareGaussian = NaN

  /** Further seeds pick independent streams, such as one per point and trial. */
  constructor(...seeds: number[]) {
    let hash = 0
    for (const seed of seeds) hash = scramble(scramble(hash) ^ seed ^ scramble(seed / 2 ** 32))
    for (let word = 0; word < 4; word++) this.state[word] = hash = scramble(hash)
  }

  uint32(): number {
    const state = this.state
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9)
    const shifted = state[1] << 9
    state[2] ^= state[0]
    state[3] ^= state[1]
    state[1] ^= state[2]
    state[0] ^= state[3]
    state[2] ^= shifted
    state[3] = rotateLeft(state[3], 11)
    return result >>> 0
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    return this.uint32() / 2 ** 32
  }

  /** From 0 up to, but not including, `limit`. */
  integer(limit: number): number {
    return Math.floor(this.uniform() * limit)
  }

  /** Mean 0 and variance 1, by Marsaglia's polar method. */
  gaussian(): number {
    const spare = this.spareGaussian
    if (!Number.isNaN(spare)) {
      this.spareGaussian = NaN
      return spare
    }
    for (;;) {
      const x = 2 * this.uniform() - 1
      const y = 2 * this.uniform() - 1
      const radiusSquared = x * x + y * y
      if (radiusSquared >= 1 || radiusSquared === 0) continue
      const scale = Math.sqrt((-2 * Math.log(radiusSquared)) / radiusSquared)
      this.spareGaussian = y * scale
      return x * scale
    }
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits))
}

function scramble(word: number): number {
  let mixed = ((word | 0) + 0x9e3779b9) | 0
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b)
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
  return mixed ^ (mixed >>> 16)
}
