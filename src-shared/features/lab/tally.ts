import * as z from 'zod'
import type { Count } from '../../paging/offers/lab/offer'

const NORMAL_95 = 1.96

const wholeSchema = z.int().min(0)

export const tallySchema = z
  .object({
    trials: wholeSchema,
    errors: wholeSchema,
    wrong: wholeSchema,
    chunks: wholeSchema,
    /** The sum of each chunk's errors squared over its trials, which shows how errors cluster. */
    squares: z.number().min(0),
  })
  .refine(({ errors, trials }) => errors <= trials, 'A point has more errors than trials')

export type Tally = z.infer<typeof tallySchema>

export const EMPTY_TALLY: Tally = { trials: 0, errors: 0, wrong: 0, chunks: 0, squares: 0 }

export function addCount(tally: Tally, { trials, errors, wrong }: Count): Tally {
  return {
    trials: tally.trials + trials,
    errors: tally.errors + errors,
    wrong: tally.wrong + wrong,
    chunks: tally.chunks + 1,
    squares: tally.squares + (errors * errors) / trials,
  }
}

export interface Estimate {
  rate: number
  /** The 95 % interval. With no errors, `high` is the one-sided bound. */
  low: number
  high: number
}

/**
 * Wilson's interval. Errors come in pairs and in fades, so the trials are counted as fewer by
 * the factor by which the chunks scatter more than independent trials would.
 */
export function estimate(tally: Tally): Estimate {
  const { trials, errors } = tally
  if (errors === 0) return { rate: 0, low: 0, high: 1 - 0.05 ** (1 / trials) }
  const rate = errors / trials
  const spread = NORMAL_95 ** 2 / (trials / clustering(tally))
  const middle = rate + spread / 2
  const reach = Math.sqrt(spread * rate * (1 - rate) + spread ** 2 / 4)
  return {
    rate,
    low: (middle - reach) / (1 + spread),
    high: Math.min(1, (middle + reach) / (1 + spread)),
  }
}

function clustering({ trials, errors, chunks, squares }: Tally): number {
  if (chunks < 2 || errors === trials) return 1
  const rate = errors / trials
  const scatter = (squares - errors * rate) / (chunks - 1) / (rate * (1 - rate))
  // Student's t over the normal quantile, since few chunks tell their scatter only roughly.
  const caution = 1 + 1.21 / (chunks - 1) + 1.5 / (chunks - 1) ** 2
  return Math.max(1, scatter * caution ** 2)
}
