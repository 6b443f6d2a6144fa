export { fixed, signed } from '@shared/base/number-text'

/** With a fourth decimal where a channel needs one, as 439.9875 does. */
export function megahertz(frequencyHz: number, decimals = frequencyHz % 1000 ? 4 : 3): string {
  return (frequencyHz / 1e6).toFixed(decimals)
}

/** The local time of day. */
export function clockTime(utcMs: number): string {
  return new Date(utcMs).toLocaleTimeString('en-GB')
}

export function waitingTime(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(1)} s`
  return seconds < 3600 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`
}

/** Such as `12:05`, or with decimals `12:05.40`. */
export function minutesAndSeconds(seconds: number, decimals = 0): string {
  const rounded = Number(seconds.toFixed(decimals))
  const rest = (rounded % 60).toFixed(decimals)
  return `${Math.floor(rounded / 60)}:${rounded % 60 < 10 ? '0' : ''}${rest}`
}
