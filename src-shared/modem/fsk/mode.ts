/** One way of keying the carrier's frequency. A symbol is a level, counted up in frequency from 0. */
export interface FskMode {
  /** As users know it, such as `1200` or `6400/4`. */
  name: string
  levels: 2 | 4
  symbolRateHz: number
  /** Of the outermost levels, from the carrier. */
  deviationHz: number
  /** Where the premodulation filter, a 10th-order Bessel low-pass, is 3 dB down. 3.9 kHz if not given. */
  shapingHz?: number
}

export const bitsPerSymbol = (mode: Pick<FskMode, 'levels'>) => mode.levels / 2

/** From −1 for the lowest level to 1 for the highest. */
export function levelShare(mode: Pick<FskMode, 'levels'>, level: number): number {
  return (2 * level) / (mode.levels - 1) - 1
}

/** Each level's distance from the carrier, the lowest first. */
export function levelOffsetsHz(mode: FskMode): number[] {
  const stepHz = mode.deviationHz / (mode.levels - 1)
  return Array.from({ length: mode.levels }, (_, level) => (2 * level + 1 - mode.levels) * stepHz)
}
