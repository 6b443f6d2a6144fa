// Polyphase filtering in blocks of 32 bytes of output: eight frames of audio, or four of I/Q.
// Each frame of the input has a row of weights, one for each value of the block.

const ROW_BYTES: usize = 32

function twoProducts(first: v128, second: v128, firstWeights: v128, secondWeights: v128): v128 {
  return f32x4.add(f32x4.mul(first, firstWeights), f32x4.mul(second, secondWeights))
}

function filterAudio(from: usize, rows: usize, end: usize, to: usize): void {
  let early = f32x4.splat(0)
  let late = early
  for (; rows < end; rows += 2 * ROW_BYTES, from += 8) {
    const first = v128.load32_splat(from)
    const second = v128.load32_splat(from, 4)
    early = f32x4.add(early, twoProducts(first, second, v128.load(rows), v128.load(rows, 32)))
    late = f32x4.add(late, twoProducts(first, second, v128.load(rows, 16), v128.load(rows, 48)))
  }
  v128.store(to, early)
  v128.store(to, late, 16)
}

/** A loop of its own, since the compiler would leave the choice between the two inside a shared one. */
function filterIq(from: usize, rows: usize, end: usize, to: usize): void {
  let early = f32x4.splat(0)
  let late = early
  for (; rows < end; rows += 2 * ROW_BYTES, from += 16) {
    const first = v128.load64_splat(from)
    const second = v128.load64_splat(from, 8)
    early = f32x4.add(early, twoProducts(first, second, v128.load(rows), v128.load(rows, 32)))
    late = f32x4.add(late, twoProducts(first, second, v128.load(rows, 16), v128.load(rows, 48)))
  }
  v128.store(to, early)
  v128.store(to, late, 16)
}

/**
 * Writes `count` blocks. They take the kinds in turn, from `kind` on. Each kind has `rowCount` rows in
 * `table`, an even number, and an i32 in `advances` that says by how many frames the input then moves.
 */
export function resampleBlocks(
  input: usize,
  width: i32,
  count: i32,
  table: usize,
  rowCount: i32,
  advances: usize,
  kindCount: i32,
  kind: i32,
  output: usize,
): void {
  const kindBytes = usize(rowCount) * ROW_BYTES
  for (const end = output + usize(count) * ROW_BYTES; output < end; output += ROW_BYTES) {
    const rows = table + usize(kind) * kindBytes
    if (width === 1) inline.always(filterAudio(input, rows, rows + kindBytes, output))
    else inline.always(filterIq(input, rows, rows + kindBytes, output))
    input += usize(load<i32>(advances + usize(kind) * 4) * width) * 4
    kind = kind + 1 === kindCount ? 0 : kind + 1
  }
}
