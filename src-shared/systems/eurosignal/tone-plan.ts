export interface Tone {
  /** `I` for Idle, `R` for Repeat, or the digit. */
  symbol: string
  frequencyHz: number
}

/** From the highest to the lowest. A to E are the spare digits. */
export const TONES: readonly Tone[] = [
  { symbol: 'I', frequencyHz: 1153.1 },
  { symbol: 'R', frequencyHz: 1062.9 },
  { symbol: '0', frequencyHz: 979.8 },
  { symbol: '1', frequencyHz: 903.1 },
  { symbol: '2', frequencyHz: 832.5 },
  { symbol: '3', frequencyHz: 767.4 },
  { symbol: '4', frequencyHz: 707.4 },
  { symbol: '5', frequencyHz: 652.0 },
  { symbol: '6', frequencyHz: 601.0 },
  { symbol: '7', frequencyHz: 554.0 },
  { symbol: '8', frequencyHz: 510.7 },
  { symbol: '9', frequencyHz: 470.8 },
  { symbol: 'A', frequencyHz: 433.9 },
  { symbol: 'B', frequencyHz: 400.0 },
  { symbol: 'C', frequencyHz: 368.7 },
  { symbol: 'D', frequencyHz: 339.9 },
  { symbol: 'E', frequencyHz: 313.3 },
]

export const IDLE = 'I'
export const REPEAT = 'R'

export const ID_LENGTH = 6
export const IDLE_MS = 220
export const DIGIT_MS = 100
export const MESSAGE_MS = IDLE_MS + ID_LENGTH * DIGIT_MS
export const MESSAGE_SECONDS = MESSAGE_MS / 1000

/** What follows the opening Idle when there is nothing to send. */
export const IDLE_MESSAGE = 'RIIIII'

export const AM_DEPTH = 0.92
/** An FM carrier sits this far beside the channel, on the slope of the pager's filter. */
export const FM_OFFSET_HZ = 7500
export const FM_DEVIATION_HZ = 5000

export function toneIndex(symbol: string): number {
  return TONES.findIndex((tone) => tone.symbol === symbol)
}
