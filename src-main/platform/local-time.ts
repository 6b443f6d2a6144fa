/** This computer's local time less UTC at a given moment. */
export function utcOffsetMinutes(utcMs: number): number {
  return -new Date(utcMs).getTimezoneOffset()
}
