export function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}

/** Each lane with those before it. */
export function runningSums(values: v128): v128 {
  const zero = f32x4.splat(0)
  const pairs = f32x4.add(values, v128.shuffle<f32>(zero, values, 3, 4, 5, 6))
  return f32x4.add(pairs, v128.shuffle<f32>(zero, pairs, 2, 3, 4, 5))
}

export function lastLane(values: v128): v128 {
  return v128.shuffle<f32>(values, values, 3, 3, 3, 3)
}

/** In every lane. */
export function highestLane(lanes: v128): v128 {
  const pairs = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1))
  return f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2))
}
