// The keys of a telephone as pairs of tones (DTMF), and their detection by the Goertzel algorithm:
//   s[n] = x[n] + 2 cos(ω) s[n−1] − s[n−2],   |X(ω)|² = s₁² + s₂² − 2 cos(ω) s₁ s₂
import { TELEPHONE_RATE_HZ } from './announcements'

const ROWS_HZ = [697, 770, 852, 941]
const COLUMNS_HZ = [1209, 1336, 1477, 1633]
/** Row by row. */
const KEYS = '123A456B789C*0#D'

/** 13 ms: it puts the next row near a null, and two whole blocks fit into a key of 40 ms. */
const BLOCK_LENGTH = 106
const BLOCKS_TO_CHANGE = 2
/** Of each tone, in 16-bit units: 46 dB below full scale. */
const LEAST_AMPLITUDE = 160
/** Lines may tilt the two tones by 8 dB; the rest is for tones that are 1.5 % off. */
const MOST_TWIST = 10 ** (11 / 10)
/** Of a block's power. Speech spreads its own over more than two tones. */
const LEAST_SHARE = 0.75

export function tonesOfKey(key: string): number[] {
  const index = KEYS.indexOf(key)
  return index < 0 ? [] : [ROWS_HZ[index >> 2], COLUMNS_HZ[index % 4]]
}

/** Finds keys in 16-bit telephone audio, however it is cut. */
export class DtmfDetector {
  private readonly block = new Float32Array(BLOCK_LENGTH)
  private filled = 0
  private held?: string
  private candidate?: string
  private candidateBlocks = 0

  constructor(private readonly onKey: (key: string) => void) {}

  process(samples: Int16Array): void {
    for (const sample of samples) {
      this.block[this.filled++] = sample
      if (this.filled < BLOCK_LENGTH) continue
      this.filled = 0
      this.debounce(keyIn(this.block))
    }
  }

  private debounce(key: string | undefined): void {
    this.candidateBlocks = key === this.candidate ? this.candidateBlocks + 1 : 1
    this.candidate = key
    if (this.candidateBlocks < BLOCKS_TO_CHANGE || key === this.held) return
    this.held = key
    if (key) this.onKey(key)
  }
}

function keyIn(block: Float32Array): string | undefined {
  const [row, column] = [ROWS_HZ, COLUMNS_HZ].map((tonesHz) => {
    const powers = tonesHz.map((toneHz) => tonePower(block, toneHz))
    const power = Math.max(...powers)
    return { power, index: powers.indexOf(power) }
  })
  const weaker = Math.min(row.power, column.power)
  const both = row.power + column.power
  const total = block.reduce((sum, sample) => sum + sample * sample, 0) / block.length
  const isKey =
    weaker > LEAST_AMPLITUDE ** 2 / 2 &&
    both - weaker < MOST_TWIST * weaker &&
    both > LEAST_SHARE * total
  return isKey ? KEYS[4 * row.index + column.index] : undefined
}

/** The mean power of a sine at this frequency. */
function tonePower(block: Float32Array, toneHz: number): number {
  const factor = 2 * Math.cos((2 * Math.PI * toneHz) / TELEPHONE_RATE_HZ)
  let last = 0
  let beforeLast = 0
  for (const sample of block) {
    const next = sample + factor * last - beforeLast
    beforeLast = last
    last = next
  }
  return (2 * (last ** 2 + beforeLast ** 2 - factor * last * beforeLast)) / block.length ** 2
}
