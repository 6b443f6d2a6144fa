// Cosine and sine by table, to within 0.002, for hot loops that can bear it.
const STEPS = 2048
const STEPS_PER_RADIAN = STEPS / (2 * Math.PI)
const COSINES = Float32Array.from({ length: STEPS }, (_, step) => Math.cos(step / STEPS_PER_RADIAN))

const stepOf = (radians: number) => Math.floor(radians * STEPS_PER_RADIAN + 0.5)

export const quickCos = (radians: number) => COSINES[stepOf(radians) & (STEPS - 1)]
export const quickSin = (radians: number) => COSINES[(stepOf(radians) - STEPS / 4) & (STEPS - 1)]
