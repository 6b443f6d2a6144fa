// The correlator for a sync word in the tones of the modem's coherent case.

const HOPS_PER_SYMBOL: usize = 4
const HOP_SAMPLES: usize = 4
/** The bins lie half a symbol rate apart, so their phasors repeat after two symbols. */
const TABLE_ROWS: usize = 32
/** Sixteen bins: their real parts, then their imaginary parts. */
const BINS_BYTES: usize = 128
const HALF_BYTES: usize = 64
/** Eight carrier offsets: upper less lower outer tone, then the sum of all four tones. */
const HOP_BYTES: usize = 64

/** Adds a hop's samples to the last four hops' sums in `recent`, and stores each bin's energy. */
function measureBins(samples: usize, hop: usize, table: usize, recent: usize, bins: usize): void {
  const from = samples + hop * HOP_SAMPLES * 8
  const rows = table + ((hop * HOP_SAMPLES) % TABLE_ROWS) * BINS_BYTES
  for (let lane: usize = 0; lane < HALF_BYTES; lane += 16) {
    let real = f32x4.splat(0)
    let imaginary = f32x4.splat(0)
    for (let n: usize = 0; n < HOP_SAMPLES; n++) {
      const i = v128.load32_splat(from + n * 8)
      const q = v128.load32_splat(from + n * 8, 4)
      const cos = v128.load(rows + n * BINS_BYTES + lane)
      const sin = v128.load(rows + n * BINS_BYTES + lane, HALF_BYTES)
      real = f32x4.add(real, f32x4.add(f32x4.mul(i, cos), f32x4.mul(q, sin)))
      imaginary = f32x4.add(imaginary, f32x4.sub(f32x4.mul(q, cos), f32x4.mul(i, sin)))
    }
    const slot = recent + (hop % HOPS_PER_SYMBOL) * BINS_BYTES + lane
    v128.store(slot, real)
    v128.store(slot, imaginary, HALF_BYTES)
    real = inline.always(sumOfFour(recent + lane, BINS_BYTES))
    imaginary = inline.always(sumOfFour(recent + lane + HALF_BYTES, BINS_BYTES))
    v128.store(bins + lane, f32x4.add(f32x4.mul(real, real), f32x4.mul(imaginary, imaginary)))
  }
}

function sumOfFour(at: usize, stride: usize): v128 {
  return f32x4.add(
    f32x4.add(v128.load(at), v128.load(at + stride)),
    f32x4.add(v128.load(at + 2 * stride), v128.load(at + 3 * stride)),
  )
}

/** For each of eight carrier offsets, how the tones' energy is shared out in each hop's symbol. */
export function measureTones(
  samples: usize,
  hopCount: i32,
  table: usize,
  scratch: usize,
  output: usize,
): void {
  for (let hop: usize = 0; hop < usize(hopCount) + HOPS_PER_SYMBOL - 1; hop++) {
    const symbolHop: usize = hop < HOPS_PER_SYMBOL ? 0 : hop - (HOPS_PER_SYMBOL - 1)
    inline.always(measureBins(samples, hop, table, scratch, output + symbolHop * HOP_BYTES))
  }
  // A second pass, since loads that straddle two fresh stores would stall.
  for (let at = output; at < output + usize(hopCount) * HOP_BYTES; at += HOP_BYTES) {
    const lowContrast = f32x4.sub(v128.load(at, 24), v128.load(at))
    const highContrast = f32x4.sub(v128.load(at, 40), v128.load(at, 16))
    const lowTotal = inline.always(sumOfFour(at, 8))
    const highTotal = inline.always(sumOfFour(at + 16, 8))
    v128.store(at, lowContrast)
    v128.store(at, highContrast, 16)
    v128.store(at, lowTotal, 32)
    v128.store(at, highTotal, 48)
  }
}

/**
 * Stores for each start the best correlation coefficient of the outer tones' contrast with a
 * pattern of ±1, and in `offsets` which carrier offset gave it. The score is 0 unless it exceeds
 * `leastScore` and the pattern accounts for `leastShare` of all four tones' energy.
 */
export function correlateTones(
  tones: usize,
  count: i32,
  pattern: usize,
  length: i32,
  leastScore: f32,
  leastShare: f32,
  scores: usize,
  offsets: usize,
): void {
  const stride = HOPS_PER_SYMBOL * HOP_BYTES
  const limit = f32x4.splat(leastScore * leastScore * f32(length))
  for (let start: usize = 0; start < usize(count); start++) {
    let best: f32 = 0
    for (let half: usize = 0; half < 2; half++) {
      const from = tones + start * HOP_BYTES + half * 16
      let product = f32x4.splat(0)
      let squares = f32x4.splat(0)
      for (let symbol: usize = 0; symbol < usize(length); symbol++) {
        const contrast = v128.load(from + symbol * stride)
        product = f32x4.add(product, f32x4.mul(contrast, v128.load32_splat(pattern + symbol * 4)))
        squares = f32x4.add(squares, f32x4.mul(contrast, contrast))
      }
      if (!v128.any_true(f32x4.gt(f32x4.mul(product, product), f32x4.mul(squares, limit)))) continue
      for (let lane: usize = 0; lane < 4; lane++) {
        const score = scoreOf(from + lane * 4, pattern, length, leastShare)
        if (abs(score) <= max(leastScore, abs(best))) continue
        best = score
        store<f32>(offsets + start * 4, f32(half * 4 + lane))
      }
    }
    store<f32>(scores + start * 4, best)
  }
}

function scoreOf(from: usize, pattern: usize, length: i32, leastShare: f32): f32 {
  let product: f32 = 0
  let squares: f32 = 0
  let total: f32 = 0
  for (let symbol: usize = 0; symbol < usize(length); symbol++) {
    const at = from + symbol * HOPS_PER_SYMBOL * HOP_BYTES
    const contrast = load<f32>(at)
    product += contrast * load<f32>(pattern + symbol * 4)
    squares += contrast * contrast
    total += load<f32>(at, 32)
  }
  return abs(product) > leastShare * total && squares > 0
    ? product / sqrt(squares * f32(length))
    : 0
}
