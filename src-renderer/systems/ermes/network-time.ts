import type { NetworkTime } from '@shared/systems/ermes/inspection'

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun']

/** Dashes stand for what the network has not sent yet. */
function twoDigits(value: number | undefined): string {
  return value === undefined ? '--' : String(Math.floor(value) % 100).padStart(2, '0')
}

export function networkClock({ hour, minute }: NetworkTime): string {
  return `${twoDigits(hour)}:${twoDigits(minute)}`
}

export function networkDate({ weekday, day, month, year }: NetworkTime): string {
  const name = WEEKDAYS[(weekday ?? 0) - 1] ?? '---'
  return `${name} ${[day, month, year].map(twoDigits).join('.')}`
}
