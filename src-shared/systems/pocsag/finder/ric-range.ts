import { UsageError } from '../../../base/errors'
import type { Candidates } from '../../../paging/offers/finder/candidates'
import { FRAMES, LAST_RIC } from '../constants'
import { RESERVED_RICS } from '../ric'

const RANGE = /^(\d+)(?:-|–|\.{2,3}|…)(\d+)$/
/** Only the last digits may be open, since consecutive RICs are what fills a batch. */
const PATTERN = /^\d*[?x]*$/i

function endsOf(typed: string): [first: number, last: number] {
  const text = typed.replace(/\s/g, '')
  const [, from, to] = RANGE.exec(text) ?? []
  if (from !== undefined) return [Number(from), Number(to)]
  if (text !== '' && PATTERN.test(text)) {
    return [Number(text.replace(/\D/g, '0')), Number(text.replace(/\D/g, '9'))]
  }
  throw new UsageError(
    `"${typed}" is neither a RIC, a range such as 1230000-1239999, nor a pattern such as 1234???`,
  )
}

/** The RICs of a range or a pattern, without those that are reserved. */
export function parseRicRange(typed: string): Candidates {
  const [first, end] = endsOf(typed)
  if (first > LAST_RIC) throw new UsageError(`The highest RIC is ${LAST_RIC}, not ${first}`)
  if (end < first) throw new UsageError(`The range ${first} to ${end} runs backwards`)
  const last = Math.min(end, LAST_RIC)
  const skipped = RESERVED_RICS.flatMap(({ firstRic }) =>
    Array.from({ length: FRAMES }, (_, frame) => firstRic + frame),
  ).filter((ric) => ric >= first && ric <= last)
  const count = last - first + 1 - skipped.length
  if (count === 0) throw new UsageError('These RICs are reserved, and no pager has them')
  return {
    count,
    at: (index) => String(skipped.reduce((ric, gap) => ric + Number(ric >= gap), first + index)),
  }
}
