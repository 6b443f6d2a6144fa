import { UsageError } from '../../base/errors'

const DATE_AND_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?))?$/i

/** Such as `2031-05-04 18:30:00`. */
export function localDateTime(utcMs: number): string {
  const shifted = new Date(utcMs - 60_000 * new Date(utcMs).getTimezoneOffset())
  return shifted.toISOString().slice(0, 19).replace('T', ' ')
}

/** Reads an ISO date or time, local unless it says otherwise. A date means its start or its end. */
export function readLocalTime(text: string, edge: 'start' | 'end'): number {
  const [, date, time] = DATE_AND_TIME.exec(text.trim()) ?? []
  const moment = new Date(`${date}T${time ?? '00:00'}`)
  // The 30th of February would roll over into March.
  if (Number.isNaN(moment.getTime()) || !new Date(date).toISOString().startsWith(date)) {
    throw new UsageError(`"${text}" is no date or time like 2031-05-04 or 2031-05-04T18:30`)
  }
  if (time === undefined && edge === 'end') moment.setDate(moment.getDate() + 1)
  return moment.getTime()
}
