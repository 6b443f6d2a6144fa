// Bit error rates of orthogonal 4-FSK in white noise.
import { dbToPower } from '../../dsp/decibels'

/** Two of the three wrong symbols differ in any one bit. */
const BIT_ERRORS_PER_SYMBOL_ERROR = 2 / 3
const STEP = 0.005
const REACH = 10

const symbolEnergy = (ebN0Db: number) => 2 * dbToPower(ebN0Db)
const normalDensity = (x: number) => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)

export function nonCoherentBer(ebN0Db: number): number {
  const term = (others: number) =>
    Math.exp((-symbolEnergy(ebN0Db) * others) / (others + 1)) / (others + 1)
  return BIT_ERRORS_PER_SYMBOL_ERROR * (3 * term(1) - 3 * term(2) + term(3))
}

/** The chance that one of three filters with only noise beats the right one, by integration. */
export function coherentBer(ebN0Db: number): number {
  const mean = Math.sqrt(2 * symbolEnergy(ebN0Db))
  let tail = 0
  let symbolErrors = 0
  for (let x = Math.min(mean, 4 * REACH) + REACH; x > -REACH; x -= STEP) {
    const slice = normalDensity(x) * STEP
    const above = tail + slice / 2
    symbolErrors += normalDensity(x - mean) * STEP * above * (3 - 3 * above + above * above)
    tail += slice
  }
  return BIT_ERRORS_PER_SYMBOL_ERROR * symbolErrors
}
