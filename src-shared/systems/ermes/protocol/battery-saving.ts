// At level L a pager listens in one cycle of 2^L, which its initial address picks.
import { initialAddressOf } from '../address'
import { MOST_BATTERY_SAVING, SEQUENCE_CYCLES } from '../constants'

/** From this cycle to the next in which the pager listens; 0 if it does in this one. */
export function cyclesAsleep(localAddress: number, level: number, cycle: number): number {
  const period = 2 ** level
  const own = initialAddressOf(localAddress) % period
  const next = cycle + ((own - cycle) & (period - 1))
  // The count starts again on the hour, which no period above 4 divides.
  return (next < SEQUENCE_CYCLES ? next : SEQUENCE_CYCLES + own) - cycle
}

/** The most cycles until a pager listens again, if all that is known is that it did in this one. */
export function mostCyclesToNextWaking(localAddress: number, cycle: number): number {
  let level = MOST_BATTERY_SAVING
  while (cyclesAsleep(localAddress, level, cycle) > 0) level--
  return 1 + cyclesAsleep(localAddress, level, (cycle + 1) % SEQUENCE_CYCLES)
}
