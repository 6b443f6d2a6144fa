// Bit error rates of orthogonal FSK in white noise.
import { dbToPower } from '../../dsp/decibels'

const STEP = 0.005
const REACH = 10

const symbolEnergy = (ebN0Db: number, levels: number) => Math.log2(levels) * dbToPower(ebN0Db)
/** Half of all symbols differ from the right one in any one bit. */
const bitErrorsPerSymbolError = (levels: number) => levels / 2 / (levels - 1)
const normalDensity = (x: number) => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)

export function nonCoherentBer(ebN0Db: number, levels = 4): number {
  const term = (others: number) =>
    Math.exp((-symbolEnergy(ebN0Db, levels) * others) / (others + 1)) / (others + 1)
  const symbolErrors = levels === 2 ? term(1) : 3 * term(1) - 3 * term(2) + term(3)
  return bitErrorsPerSymbolError(levels) * symbolErrors
}

/** The chance that one of the filters with only noise beats the right one, by integration. */
export function coherentBer(ebN0Db: number, levels = 4): number {
  const mean = Math.sqrt(2 * symbolEnergy(ebN0Db, levels))
  let tail = 0
  let symbolErrors = 0
  for (let x = Math.min(mean, 4 * REACH) + REACH; x > -REACH; x -= STEP) {
    const slice = normalDensity(x) * STEP
    const above = Math.min(1, tail + slice / 2)
    const anyAbove = -Math.expm1((levels - 1) * Math.log1p(-above))
    symbolErrors += normalDensity(x - mean) * STEP * anyAbove
    tail += slice
  }
  return bitErrorsPerSymbolError(levels) * symbolErrors
}
